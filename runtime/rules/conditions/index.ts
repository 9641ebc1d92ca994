// Generated from schema/source by `npm run generate`.
import type { KindOfCondition } from '../condition';
import kindKind from './kind';
import extensionKind from './extension';
import nameKind from './name';
import matchesKind from './matches';
import largerThanKind from './larger-than';
import smallerThanKind from './smaller-than';
import hereForKind from './here-for';
import olderThanKind from './older-than';
import newerThanKind from './newer-than';
import containsKind from './contains';
import ifKind from './if';
import anyKind from './any';
import notKind from './not';

export const CONDITIONS = {
  kind: kindKind satisfies KindOfCondition<'kind'>,
  extension: extensionKind satisfies KindOfCondition<'extension'>,
  name: nameKind satisfies KindOfCondition<'name'>,
  matches: matchesKind satisfies KindOfCondition<'matches'>,
  largerThan: largerThanKind satisfies KindOfCondition<'largerThan'>,
  smallerThan: smallerThanKind satisfies KindOfCondition<'smallerThan'>,
  hereFor: hereForKind satisfies KindOfCondition<'hereFor'>,
  olderThan: olderThanKind satisfies KindOfCondition<'olderThan'>,
  newerThan: newerThanKind satisfies KindOfCondition<'newerThan'>,
  contains: containsKind satisfies KindOfCondition<'contains'>,
  if: ifKind satisfies KindOfCondition<'if'>,
  any: anyKind satisfies KindOfCondition<'any'>,
  not: notKind satisfies KindOfCondition<'not'>,
};
