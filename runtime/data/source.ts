import { formatDuration } from '../base/amounts';
import { message, t, type Message } from '../base/messages';
import type { Report } from '../base/problem';
import type { Source } from '../base/types';
import { placeIn } from '../manifest/places';
import type { ManifestNode } from '../manifest/walk';
import type { Scope } from '../template/variables';
import type { SourceContent } from './content';
import type { Live } from './live';
import type { LiveValueOptions } from './live-value';
import type * as tools from './tools';

/** A source that has the option which names its kind. */
export type SourceWith<Name extends keyof Source> = Source & Required<Pick<Source, Name>>;

/** What a source is given to keep its value fresh. */
export interface SourceContext {
  /** Where relative paths start. */
  folder: string;
  scope(): Scope;
  /** A value that is read at the source's interval and parsed. It asks for approval before each read. */
  polled(
    read: (signal: AbortSignal) => SourceContent | Promise<SourceContent>,
    options?: Pick<LiveValueOptions<unknown>, 'file' | 'expiresAt'>,
  ): Live<unknown>;
  /** A value of which each line is the new one, parsed. It asks for approval before each start. */
  streamed(follow: (signal: AbortSignal, printed: (lines: string[]) => void) => Promise<void>): Live<unknown>;
}

/** All that there is to know about a kind of source. `check` loads these, so what is heavy comes as `tools`. */
export interface SourceKind<S extends Source = Source> {
  approval: {
    /** What comes before the colon: "Every minute while it is on screen". */
    trigger(source: S): string;
    /** What follows it: "read the file todo.txt". */
    sentence(source: S): string;
    /** The command whose scripts the approval covers. */
    runs: ((source: S) => { words: string[]; folder: string }) | null;
    /** What its templates read may leave the machine, or decides what is read, so the sentence names it all. */
    sendsValues: boolean;
  };
  /** A noun phrase for its value: "the content of the file todo.txt". */
  gives(source: S): string;
  /** A button may have changed what it reads, so it is read again after one. */
  followsActions(source: S): boolean;
  /** Reports what the schema cannot catch. Options that had mistakes are missing. */
  review: ((source: Partial<S>, node: ManifestNode, report: Report) => void) | null;
  /** Does no work until the value is wanted. */
  live(source: S, context: SourceContext, given: typeof tools): Live<unknown>;
}

const EVERY_UNIT: Record<number, Message | undefined> = {
  1000: message('Every second while it is on screen'),
  60_000: message('Every minute while it is on screen'),
  3_600_000: message('Every hour while it is on screen'),
  86_400_000: message('Every day while it is on screen'),
};

export function atItsInterval({ every }: Source): string {
  const unit = EVERY_UNIT[every];
  return unit ? t(unit) : t('Every {time} while it is on screen', { time: formatDuration(every) });
}

/** The review of a source that runs no command. */
export function refuseCommandOptions(source: Partial<Source>, node: ManifestNode, report: Report): void {
  const used = { stream: source.stream, okExitCodes: source.okExitCodes?.some(Boolean) };
  for (const [key, isUsed] of Object.entries(used)) {
    const problem = t('"{key}" is for a command, and this source has no "run". Remove it.', { key });
    if (isUsed) report.error(placeIn(source, key, node.place), 'misplaced', problem);
  }
}
