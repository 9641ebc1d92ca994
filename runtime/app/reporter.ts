import { cause, Refusal } from '../base/errors';
import { t } from '../base/messages';
import type { Cards } from '../notch/cards';
import type { Mode } from '../notch/machine';
import type { Log } from '../os/log';
import type { SayOptions, Tasks } from './tasks';

const RESULT_CARD = '\0result';
const CARD_STYLES = {
  done: { icon: 'check', tone: 'success' },
  trouble: { icon: 'triangle-alert', tone: 'danger' },
} as const;

export interface ReporterParts {
  tasks: Tasks;
  cards: Cards;
  mode(): Mode;
  log: Log;
}

interface TellOptions extends SayOptions {
  noCard?: boolean;
  /** The notch is about to close, before a line at its foot could be read. */
  closing?: boolean;
}

/** A refusal is either a finished sentence, or a clause as any other error's cause is. */
export const failureSentence = (error: unknown): string =>
  error instanceof Refusal && /\p{Sentence_Terminal}$/u.test(error.message)
    ? error.message
    : t('That did not work: {reason}.', { reason: cause(error) });

/** Shows the user results and failures. */
export class Reporter {
  constructor(private readonly parts: ReporterParts) {}

  /** A result goes at the foot of the open notch, and on a card too if that is closed. */
  tell(text: string, tone: 'done' | 'trouble', options?: TellOptions): void {
    const { tasks, cards, mode } = this.parts;
    tasks.say(text, tone, options);
    // An earlier result's card would come back at the closing, though an undo may have made it untrue.
    if (mode() === 'expanded') cards.dismiss(RESULT_CARD);
    if ((mode() === 'compact' || options?.closing) && !options?.noCard)
      cards.post({ id: RESULT_CARD, text, ...CARD_STYLES[tone] });
  }

  /** For work that nobody awaits: its failure is shown, and logged unless it is a refusal. */
  attempt(work?: Promise<unknown>): void {
    work?.catch((error: unknown) => this.failed(error));
  }

  failed(error: unknown): void {
    if (!(error instanceof Refusal)) this.parts.log('Unexpected failure', error);

    this.tell(failureSentence(error), 'trouble');
  }
}
