import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { t } from '../../base/messages';
import { dictionary, SessionBus } from '../session-bus';
import { xdgHome } from '../xdg';
import { inNotation } from './notation';

const APP_ID = 'app.nook.Nook';
const PORTAL = { destination: 'org.freedesktop.portal.Desktop', path: '/org/freedesktop/portal/desktop' };
const SHORTCUTS = 'org.freedesktop.portal.GlobalShortcuts';
const SUCCESS = 0;

/** `keys` is in the desktop's words: its dialog lets the user choose others than were asked for. */
export type PortalState = { is: 'bound'; keys: string } | { is: 'absent' | 'asking' | 'declined' };

export interface PortalEvents {
  pressed(): void;
  changed(state: PortalState): void;
}

const text = (key: string, value: string): unknown => [key, ['s', value]];

/** The portal takes shortcuts only from an app that has a desktop entry. This one shows in no menu. */
async function ensureDesktopEntry(): Promise<void> {
  const folder = join(xdgHome('XDG_DATA_HOME'), 'applications');
  const entry = '[Desktop Entry]\nType=Application\nName=Nook\nExec=true\nNoDisplay=true\n';

  await mkdir(folder, { recursive: true });
  await writeFile(join(folder, `${APP_ID}.desktop`), entry, { flag: 'wx' });
}

/** On a connection of its own, since an app must name itself before it asks the portal anything else. */
async function isOffered(): Promise<boolean> {
  const bus = new SessionBus();
  const version = { interface: 'org.freedesktop.DBus.Properties', member: 'Get', signature: 'ss' };

  return bus
    .call({ ...PORTAL, ...version, body: [SHORTCUTS, 'version'] })
    .then(Boolean, () => false)
    .finally(() => bus.close());
}

/** One hotkey, held through the GlobalShortcuts portal. A session binds only once, so another key needs another. */
export class PortalShortcut {
  private bus?: SessionBus;
  private closed = false;
  private requests = 0;

  constructor(
    private readonly accelerator: string,
    private readonly events: PortalEvents,
  ) {
    this.start();
  }

  /** The portal ends a session whose connection has gone. */
  close(): void {
    this.closed = true;
    this.bus?.close();
  }

  /** A desktop remembers the keys of an id, and then ignores those that are asked for. */
  private get id(): string {
    return `toggle-${inNotation(this.accelerator, 'portal')}`;
  }

  private start(): void {
    this.bus?.close();
    this.bind().catch(() => this.report({ is: 'absent' }));
  }

  private report(state: PortalState): void {
    if (!this.closed) this.events.changed(state);
  }

  private async bind(): Promise<void> {
    if (!(await isOffered())) return this.report({ is: 'absent' });

    // The entry may exist already. If it cannot be made and is needed, the portal refuses later.
    await ensureDesktopEntry().catch(() => undefined);
    if (this.closed) return;

    const bus = (this.bus = new SessionBus());
    const registry = {
      interface: 'org.freedesktop.host.portal.Registry',
      member: 'Register',
      signature: 'sa{sv}',
    };
    // Portals before 1.20 have no registry, and need none.
    await bus.call({ ...PORTAL, ...registry, body: [APP_ID, []] }).catch(() => undefined);
    await bus.match(`sender='${PORTAL.destination}',interface='org.freedesktop.portal.Request'`);

    const created = await this.request(bus, 'CreateSession', 'a{sv}', (token) => [
      [token, text('session_handle_token', 'nook')],
    ]);
    const session = created?.get('session_handle');
    if (typeof session !== 'string') return this.report({ is: 'absent' });
    await this.follow(bus, session);

    const trigger = text('preferred_trigger', inNotation(this.accelerator, 'portal'));
    const shortcut = [this.id, [text('description', t('Open or close the notch')), trigger]];
    this.report({ is: 'asking' });

    const bound = await this.request(bus, 'BindShortcuts', 'oa(sa{sv})sa{sv}', (token) => [
      session,
      [shortcut],
      '',
      [token],
    ]);
    this.reportShortcuts(bound?.get('shortcuts'));
  }

  private async follow(bus: SessionBus, session: string): Promise<void> {
    bus.onSignal(({ member, path, body: [first, second, third] = [] }) => {
      if (member === 'Activated' && first === session && second === this.id) this.events.pressed();
      if (member === 'ShortcutsChanged' && first === session) this.reportShortcuts(second);
      if (member === 'Closed' && path === session) this.report({ is: 'declined' });

      // A portal that starts again has forgotten its sessions.
      if (member !== 'NameOwnerChanged' || first !== PORTAL.destination) return;
      if (third) this.start();
      else this.report({ is: 'absent' });
    });

    await bus.match(`sender='${PORTAL.destination}',interface='${SHORTCUTS}'`);
    await bus.match(`sender='${PORTAL.destination}',path='${session}'`);
    await bus.match(`member='NameOwnerChanged',arg0='${PORTAL.destination}'`);
  }

  private reportShortcuts(list: unknown): void {
    const ours = (Array.isArray(list) ? (list as [string, unknown][]) : []).find(([id]) => id === this.id);
    const keys = String(dictionary(ours?.[1]).get('trigger_description') ?? '');

    this.report(ours ? { is: 'bound', keys } : { is: 'declined' });
  }

  /** The answer is a signal, which may come before the call returns or only once the user has chosen. */
  private async request(
    bus: SessionBus,
    member: string,
    signature: string,
    body: (token: unknown) => unknown[],
  ): Promise<Map<string, unknown> | undefined> {
    const token = `nook${++this.requests}`;
    const response = new Promise<unknown[]>((resolve) =>
      bus.onSignal((signal) => {
        if (signal.member === 'Response' && signal.path?.endsWith(`/${token}`)) resolve(signal.body ?? []);
      }),
    );

    await bus.call({
      ...PORTAL,
      interface: SHORTCUTS,
      member,
      signature,
      body: body(text('handle_token', token)),
    });
    const [code, results] = await response;
    return code === SUCCESS ? dictionary(results) : undefined;
  }
}
