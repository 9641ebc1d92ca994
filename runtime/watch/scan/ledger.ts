// What one manifest knows of the files in its watched folders. It outlives the app.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { t } from '../../base/messages';
import { isRecord } from '../../base/text';
import type { FileStamp } from '../../files/stamp';
import { digest } from '../../os/digest';
import type { Lineage } from '../../rules/history/placements';
import { isTexts } from '../../rules/history/record';
import type { Item } from '../../rules/item';
import { deleteRecord } from '../../storage/copies';
import { StoredRecord, type StorageOptions } from '../../storage/storage';
import type { ListedFile } from './listing';

/** Written before a rule acts. Found later, it means that Nook was stopped meanwhile. */
export interface Attempt {
  rule: string;
  at: number;
  /** A command or another app may have had the file, which no record would show. */
  reachesOut: boolean;
}

export interface LedgerEntry extends FileStamp, Partial<Lineage> {
  path: string;
  /** The identity of the watched folder that it was seen in. */
  home: string;
  /** When it came into its folder. An older Nook did not note that. */
  added?: number;
  /** The keys of the rules that may not take it until the user agrees. */
  held?: string[];
  /** It is held, and the user is not to be asked. */
  left?: boolean;
  /** The action keys of the rules that have had it. */
  done?: string[];
  /** The history's id of the last of those runs. */
  run?: string;
  /** That run moved it out of its place. */
  takenAway?: boolean;
  /** That run was undone, so it does not count when the user asks for a tidy. */
  undone?: boolean;
  /** Undo put it back, so no rule takes it unasked. */
  restored?: boolean;
  /** Nook put it there. It has a `trail` if that was a rule's or a drop's doing. */
  own?: boolean;
  /** The time of the last placement that this entry takes into account. */
  placed?: number;
  /** The user was told that it has stayed incomplete. */
  stalled?: boolean;
  /** It is tried again when it changes, or when the user asks. */
  failed?: boolean;
  trying?: Attempt;
  /** When it was found to have gone. */
  gone?: number;
  /** It had only been put aside by a program that was saving it. */
  saving?: boolean;
}

/** A file that a scan has found, with what is known of it. */
export interface KnownFile {
  file: ListedFile;
  entry: LedgerEntry;
}

/** A file that a rule has taken through some of its steps. It may lie outside the watched folders by now. */
export interface Unfinished {
  path: string;
  likeness: FileStamp;
  /** What later steps can read, and the file itself no longer tells. */
  facts: Partial<Pick<Item, 'modified' | 'created' | 'added' | 'picture' | 'match' | 'output'>>;
  lineage: Lineage;
  /** The rule's key, and its key up to the steps that are done. */
  rule: string;
  prefix: string;
  /** The index of the step to go on with. */
  next: number;
  run: string;
  /** It goes on only when the user asks for a tidy. Otherwise Nook asks. */
  left?: boolean;
}

export interface FolderScan {
  folder: string;
  /** The folder's identity when it was last scanned. */
  identity?: string;
  at: number;
  /** All of it could be read. */
  whole: boolean;
}

export interface Ledger {
  paused: boolean;
  /** The approved rules, and since when. */
  rules: { key: string; since: number }[];
  visits: FolderScan[];
  /** The identities of the folders whose files are remembered, the latest first. Some may be unmounted. */
  homes: string[];
  files: LedgerEntry[];
  /** Files that left lately, so that they are known if they come back. */
  departed: LedgerEntry[];
  unfinished: Unfinished[];
}

const areNumbers = (...values: unknown[]): boolean => values.every((value) => typeof value === 'number');

const isEntry = (value: unknown): value is LedgerEntry =>
  isRecord(value) &&
  isTexts([value.path, value.home]) &&
  areNumbers(value.inode, value.born, value.size, value.modified) &&
  isTexts(value.held ?? []) &&
  isTexts(value.done ?? []) &&
  isTexts(value.trail ?? []) &&
  areNumbers(value.added ?? 0) &&
  isRecord(value.trying ?? {});

export const isUnfinishedRecord = (value: unknown): value is Unfinished =>
  isRecord(value) &&
  isTexts([value.path, value.rule, value.prefix, value.run]) &&
  areNumbers(value.next) &&
  isRecord(value.likeness) &&
  isRecord(value.facts) &&
  isRecord(value.lineage) &&
  isTexts(value.lineage.trail);

const isVisit = (value: unknown): value is FolderScan =>
  isRecord(value) && typeof value.folder === 'string' && areNumbers(value.at);

const isApproved = (value: unknown): value is Ledger['rules'][number] =>
  isRecord(value) && typeof value.key === 'string' && areNumbers(value.since);

function read(stored: Record<string, unknown>): { value: Ledger; damaged: boolean } {
  let damaged = false;
  function listOf<T>(value: unknown, isSound: (one: unknown) => one is T): T[] {
    const sound = Array.isArray(value) ? value.filter(isSound) : [];
    damaged ||= stored.version !== undefined && sound.length !== (Array.isArray(value) ? value.length : -1);
    return sound;
  }

  const value: Ledger = {
    paused: stored.paused === true,
    rules: listOf(stored.rules, isApproved),
    visits: listOf(stored.visits, isVisit),
    homes: listOf(stored.homes, (home) => typeof home === 'string'),
    files: listOf(stored.files, isEntry),
    departed: listOf(stored.departed, isEntry),
    unfinished: listOf(stored.unfinished ?? [], isUnfinishedRecord),
  };
  // A lost entry would make its file look new. Forgetting the rules makes every file wait for the user instead.
  return { value: damaged ? { ...value, rules: [] } : value, damaged };
}

/** It goes by the manifest's real path, as approvals do. */
const pathOf = (manifest: string): string[] => ['watch', digest(manifest).slice(0, 24)];

/** The file in which a run notes each step, until the ledger has the outcome. */
export const stepLogPath = ({ folder }: StorageOptions, manifest: string): string =>
  `${join(folder, ...pathOf(manifest))}.steps.jsonl`;

export function forgetLedger(storage: StorageOptions, manifest: string): void {
  deleteRecord(storage, pathOf(manifest));
  rmSync(stepLogPath(storage, manifest), { force: true });
}

export const openLedger = (storage: StorageOptions, manifest: string): StoredRecord<Ledger> =>
  new StoredRecord(storage, {
    path: pathOf(manifest),
    key: 'nook.watch',
    version: 1,
    title: t('The record of watched folders'),
    read,
  });

/** Gives the ledger with these files' entries changed. */
export function amended(ledger: Ledger, changes: Map<string, (entry: LedgerEntry) => LedgerEntry>): Ledger {
  return { ...ledger, files: ledger.files.map((entry) => changes.get(entry.path)?.(entry) ?? entry) };
}

export const holding = (entry: LedgerEntry, keys: string[]): LedgerEntry =>
  keys.length ? { ...entry, held: [...new Set([...(entry.held ?? []), ...keys])] } : entry;

/** As if the attempt had never been made. */
export function withoutAttempt({ trying, done, ...entry }: LedgerEntry): LedgerEntry {
  const others = trying ? done?.slice(0, -1) : done;
  return others?.length ? { ...entry, done: others } : entry;
}

/** Whether it matters to know the file again, should it come back. */
export const isNotable = ({ held, done, own, restored }: LedgerEntry): boolean =>
  Boolean(held ?? done ?? own ?? restored);
