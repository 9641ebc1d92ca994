// All of the runtime that a widget's host may import. docs/extending.md describes it.
import type { appLooks as lookUpApps } from '../files/app-looks';

export type { Host, HostContext } from './host-contract';
export type { HostOptions } from './options';

// Templates
export { fillLink } from '../template/targets';
export { display, evaluate, variablesIn } from '../template/template';
export { InvalidValue } from '../template/invalid-value';
export type { Scope } from '../template/variables';

// The outside world. A host asks `context.allows` before it uses these.
export { liveDocument } from '../data/document';
export { dynamicDocument } from '../data/dynamic-document';
export { LiveValue } from '../data/live-value';
export { withFileLock } from '../files/file-lock';
export { rewrite } from '../files/rewrite';
export { runCommand } from '../os/command';
export { httpRequest } from '../os/http';
export { Job } from '../os/jobs';
export { mediaControl } from '../os/media-control';
export type { HttpResponse } from '../os/network/request';
export { resolvePath, tidyPath } from '../os/paths';
export { readLimited } from '../os/read';

/** The names and icons of apps. The code that finds them loads on first use. */
export const appLooks: typeof lookUpApps = async (...given) =>
  (await import('../files/app-looks')).appLooks(...given);

// Values
export { cause, Refusal } from '../base/errors';
export { leadingNumber } from '../base/numbers';
export { clip, isRecord } from '../base/text';
export { describeContent } from '../data/content';
export { NotApproved } from '../data/not-approved';
export { pictureAddress } from '../files/picture-address';
export { iconFor } from '../manifest/icons';
export { decodeText } from '../os/decode';
export { digest } from '../os/digest';
export { editableText, type EditableText } from '../os/editable-text';
export { dateProblem, readDate } from '../template/dates';
export { andList, commaList, message, orList, sentences, t, type Message } from '../base/messages';
