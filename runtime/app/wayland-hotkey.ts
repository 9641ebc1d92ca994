import { createHash } from 'node:crypto';
import pLimit from 'p-limit';
import type { DesktopSession } from '../../native';
import type { HotkeyHelp, HotkeyOffer } from '../protocol/view-state';
import { gnomeBinding, swayBinding, type DesktopBinding } from '../os/hotkey/bindings';
import { PortalShortcut, type PortalState } from '../os/hotkey/portal';

export interface WaylandHotkeyOptions {
  session: DesktopSession;
  /** The words of a command that does what `nook toggle` does. */
  toggle: string[];
  pressed(): void;
  /** `help` has something else to say. */
  changed(): void;
  copyText(text: string): Promise<void>;
}

/** sway strips the quotes from a word that starts with one, so a leading slash or `NAME=` stays outside them. */
function shellWord(word: string): string {
  if (/^[\w./=:@-]+$/.test(word)) return word;

  const lead = /^(\w+=|\/)?/.exec(word)?.[0] ?? '';
  return `${lead}'${word.slice(lead.length).replaceAll("'", `'"'"'`)}'`;
}

/**
 * An X11 program hears no key while a Wayland app has the focus. So the hotkey goes through the desktop's portal,
 * or failing that through a binding of the desktop's own, which Settings offers.
 */
export class WaylandHotkey {
  private readonly command: string;
  private readonly binding?: DesktopBinding;
  private accelerator?: string;
  private portal?: PortalShortcut;
  private state: PortalState = { is: 'asking' };
  private bound = false;
  private readonly queue = pLimit(1);

  constructor(private readonly options: WaylandHotkeyOptions) {
    const { NOOK_HOME: home } = process.env;
    const id = home ? `nook-${createHash('sha256').update(home).digest('hex').slice(0, 8)}` : 'nook';

    this.command = options.toggle.map(shellWord).join(' ');
    if (options.session.known === 'gnome') this.binding = gnomeBinding(this.command, id);
    if (options.session.known === 'sway') this.binding = swayBinding(this.command);
  }

  /** An empty one lets go. */
  set(accelerator: string): void {
    if (accelerator === this.accelerator) return;
    this.accelerator = accelerator;

    const changed = (state: PortalState): void => {
      this.state = state;
      this.options.changed();
    };
    this.portal?.close();
    this.portal = accelerator
      ? new PortalShortcut(accelerator, { pressed: this.options.pressed, changed })
      : undefined;

    // A binding that the user has asked for follows the hotkey.
    const follow = async (binding: DesktopBinding): Promise<unknown> =>
      (await binding.isBound()) && binding.bind(accelerator);
    this.change(follow).catch(() => undefined);
  }

  help(): HotkeyHelp | undefined {
    const { state, binding } = this;
    const { name } = this.options.session;
    if (!this.accelerator) return undefined;

    const copy = { id: 'copy', label: binding?.configLine ? 'Copy config line' : 'Copy command' } as const;
    if (this.bound) {
      const offers = [{ id: 'unbind', label: 'Remove' } as const, copy];
      return { text: `${name} runs “nook toggle” at these keys.`, offers };
    }

    if (state.is === 'asking') return { text: `Waiting for ${name} to grant it.`, offers: [] };
    if (state.is === 'bound')
      return { text: `Granted by ${name}${state.keys && `: ${state.keys}`}.`, offers: [] };

    const reason = state.is === 'declined' ? `${name} did not grant it` : `${name} has no shortcuts portal`;
    return {
      text: `${reason}, so it does nothing while a Wayland app is in front. Let ${name} run “nook toggle” instead.`,
      offers: binding ? [{ id: 'bind', label: binding.offer }, copy] : [copy],
    };
  }

  /** Resolves with what to tell the user, if anything. */
  async take(offer: HotkeyOffer): Promise<string | undefined> {
    const { accelerator = '' } = this;

    if (offer !== 'copy') {
      await this.change((binding) => (offer === 'bind' ? binding.bind(accelerator) : binding.unbind()));
      return undefined;
    }

    const line = this.binding?.configLine?.(accelerator);
    await this.options.copyText(line ?? this.command);
    return line
      ? 'Copied. Paste it into sway’s config file.'
      : 'Copied. Paste it into a new keyboard shortcut.';
  }

  async dispose(): Promise<void> {
    this.portal?.close();
    await this.queue(() => undefined);
    await this.binding?.end?.();
  }

  /** One at a time, since each reads what the last has written. */
  private change(step: (binding: DesktopBinding) => Promise<unknown>): Promise<void> {
    const { binding } = this;
    if (!binding) return Promise.resolve();

    return this.queue(async () => {
      await step(binding);
      this.bound = await binding.isBound();
      this.options.changed();
    });
  }
}
