import { createHash } from 'node:crypto';
import pLimit from 'p-limit';
import type { DesktopSession } from '../../native';
import { t } from '../base/messages';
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

  const prefix = /^(\w+=|\/)?/.exec(word)?.[0] ?? '';
  return `${prefix}'${word.slice(prefix.length).replaceAll("'", `'"'"'`)}'`;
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

  /** An empty accelerator releases the hotkey. */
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
    const { name: desktop } = this.options.session;
    if (!this.accelerator) return undefined;

    const copy = {
      id: 'copy',
      label: binding?.configLine ? t('Copy config line') : t('Copy command'),
    } as const;
    if (this.bound) {
      const offers = [{ id: 'unbind', label: t('Remove') } as const, copy];
      return { text: t('{desktop} runs “nook toggle” at these keys.', { desktop }), offers };
    }

    if (state.is === 'asking')
      return { text: t('Waiting for {desktop} to grant it.', { desktop }), offers: [] };
    if (state.is === 'bound') {
      const { keys } = state;
      return {
        text: keys
          ? t('Granted by {desktop}: {keys}.', { desktop, keys })
          : t('Granted by {desktop}.', { desktop }),
        offers: [],
      };
    }

    return {
      text:
        state.is === 'declined'
          ? t(
              '{desktop} did not grant it, so it does nothing while a Wayland app is in front. Let {desktop} run “nook toggle” instead.',
              { desktop },
            )
          : t(
              '{desktop} has no shortcuts portal, so it does nothing while a Wayland app is in front. Let {desktop} run “nook toggle” instead.',
              { desktop },
            ),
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
      ? t('Copied. Paste it into sway’s config file.')
      : t('Copied. Paste it into a new keyboard shortcut.');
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
