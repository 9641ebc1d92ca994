import type { Action, Manifest } from '../base/types';
import type { LiveValue } from '../data/live-value';
import type { CardRequest } from '../notch/cards';
import type { Services } from '../os/services';
import type { Scope } from '../template/variables';

/** What the runtime gives a widget's host. */
export interface HostContext<Options> {
  /** As the manifest has them, with templates not yet filled in. */
  readonly options: Options;
  /** Where relative paths start. */
  folder: string;
  /** The manifest's `data`. */
  readonly sources: Manifest['data'];
  services: Services;
  scope(): Scope;
  /** Asks for `state` to be read again. */
  changed(): void;
  /** Whether the owner has approved what this option does. */
  allows(option: string): boolean;
  /** Asks for approval again, after the user has tried something that needs it. */
  askAgain(): void;
  run(actions: Action[], name: string): void;
  notify(card: CardRequest): void;
  /** Kept across restarts, for a widget whose schema has `x-stores`. */
  stored(): unknown;
  store(state: unknown): void;
}

/** The half of a widget that runs outside the sandbox. It is made anew when its options change. */
export interface Host<State> {
  /** Becomes the view's `state` prop. It is also read just before the widget is in view, so it must start no work. */
  state(): State;
  /** The icons that `state` names, as `iconFor` gave them. */
  icons?(): string[];
  /** Answers the view's `act`. The value comes from the sandbox: check it. */
  act?(intent: string, value: unknown): unknown;
  /** The intents that only fetch something to draw. The editor's preview answers these and no others. */
  readOnlyIntents?: string[];
  /** Kept fresh while the widget is visible; its loading, failure and age are shown for it. */
  live?: LiveValue<unknown>;
  /** A hidden widget does no work. */
  setVisible?(visible: boolean): void;
  /** The computer has woken, or the nook has started. */
  wake?(): void;
  dispose?(): void;
}
