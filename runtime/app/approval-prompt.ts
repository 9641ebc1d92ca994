import { t } from '../base/messages';
import type { Question } from '../protocol/view-state';
import type { RunningNook } from './running';

/** Asks, in the notch, for the approvals that the nook in front lacks. */
export class ApprovalPrompt {
  /** The token of the question to which the user said "Not now". */
  private declined = '';

  constructor(
    private readonly front: () => RunningNook,
    private readonly changed: () => void,
  ) {}

  get question(): Question | null {
    const { asked, nook } = this.front();
    const lacking = asked.abilities.filter(({ approved, waits }) => !approved && !waits);
    if (!lacking.length || asked.token === this.declined) return null;

    return {
      token: asked.token,
      title: t('"{name}" asks for your approval', { name: nook.manifest.name }),
      lines: [...new Set(lacking.map(({ sentence }) => sentence))],
      yes: t('Allow'),
      no: t('Not now'),
    };
  }

  answer({ token, yes }: { token: string; yes: boolean }): void {
    const running = this.front();
    if (token !== running.asked.token) return;

    if (yes) running.asked.allow();
    else this.declined = token;
    running.apply();
  }

  /** Asks even after "Not now", since the user has just tried something that needs the approval. */
  askAgain(): void {
    const running = this.front();
    this.declined = '';
    running.asked = running.nook.ask();
    this.changed();
  }
}
