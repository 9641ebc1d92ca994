// The freedesktop.org Secret Service, which GNOME Keyring, KWallet and KeePassXC offer.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Refusal } from '../../base/errors';
import { t } from '../../base/messages';
import { SessionBus, type Signal } from '../session-bus';
import { KeychainLocked, type Keychain } from './keychain';

const NAME = 'org.freedesktop.secrets';
const SERVICE = '/org/freedesktop/secrets';
const INTERFACE = 'org.freedesktop.Secret';
/** Stands for no object. */
const NONE = '/';
/** Long enough to type a password. */
const TIMEOUT_MS = 120_000;

const attributesOf = (account: string): string[][] => [
  ['application', 'nook'],
  ['account', account],
];

class SecretService implements Keychain {
  readonly name = t('the Secret Service');
  private session = NONE;
  private collection = NONE;

  constructor(private readonly bus: SessionBus) {}

  /** Gives whether there is a keyring to keep things in. */
  async open(): Promise<boolean> {
    const [, session] = await this.call<[unknown, string]>(SERVICE, 'Service.OpenSession', 'sv', [
      'plain',
      ['s', ''],
    ]);
    this.session = session;
    [this.collection] = await this.call<[string]>(SERVICE, 'Service.ReadAlias', 's', ['default']);
    return this.collection !== NONE;
  }

  async isLocked(): Promise<boolean> {
    const [, [locked]] = (await this.bus.call({
      destination: NAME,
      path: this.collection,
      interface: 'org.freedesktop.DBus.Properties',
      member: 'Get',
      signature: 'ss',
      body: [`${INTERFACE}.Collection`, 'Locked'],
    })) as [unknown, [boolean]];
    return locked;
  }

  async read(account: string, options: { ask: boolean }): Promise<string | undefined> {
    const [item] = await this.items(account, options);
    if (!item) return undefined;

    const [[, , bytes]] = await this.call<[[string, Buffer, Buffer]]>(item, 'Item.GetSecret', 'o', [
      this.session,
    ]);
    return Buffer.from(bytes).toString();
  }

  async write(account: string, secret: string, label: string): Promise<void> {
    if (await this.isLocked()) await this.unlock([this.collection]);

    const properties = [
      [`${INTERFACE}.Item.Label`, ['s', label]],
      [`${INTERFACE}.Item.Attributes`, ['a{ss}', attributesOf(account)]],
    ];
    const value = [this.session, Buffer.alloc(0), Buffer.from(secret), 'text/plain'];
    const body = [properties, value, true];
    const [, prompt] = await this.call<[string, string]>(
      this.collection,
      'Collection.CreateItem',
      'a{sv}(oayays)b',
      body,
    );
    await this.confirm(prompt);
  }

  async remove(account: string): Promise<void> {
    for (const item of await this.items(account, { ask: true })) {
      const [prompt] = await this.call<[string]>(item, 'Item.Delete');
      await this.confirm(prompt);
    }
  }

  close(): void {
    this.bus.close();
  }

  private async items(account: string, { ask }: { ask: boolean }): Promise<string[]> {
    const search = (): Promise<[string[], string[]]> =>
      this.call(SERVICE, 'Service.SearchItems', 'a{ss}', [attributesOf(account)]);
    const [open, locked] = await search();
    // Some services list nothing at all of a locked keyring.
    const mayBeHidden = !open.length && !locked.length && (await this.isLocked());
    if (!locked.length && !mayBeHidden) return open;
    if (!ask) throw new KeychainLocked();

    await this.unlock(mayBeHidden ? [this.collection] : locked);
    return (await search()).flat();
  }

  private async unlock(objects: string[]): Promise<void> {
    const [, prompt] = await this.call<[string[], string]>(SERVICE, 'Service.Unlock', 'ao', [objects]);
    await this.confirm(prompt);
  }

  /** Has the desktop show its own dialog, and waits for the user. */
  private async confirm(prompt: string): Promise<void> {
    if (prompt === NONE) return;

    let timer: NodeJS.Timeout | undefined;
    const dismissed = new Promise<unknown>((resolve) => {
      timer = setTimeout(resolve, TIMEOUT_MS, true);
      this.bus.onSignal(({ path, member, body }: Signal) => {
        if (path === prompt && member === 'Completed') resolve(body?.[0]);
      });
    });
    try {
      await this.bus.match(`interface='${INTERFACE}.Prompt',path='${prompt}'`);
      await this.call(prompt, 'Prompt.Prompt', 's', ['']);
      if (await dismissed) throw new KeychainLocked();
    } finally {
      clearTimeout(timer);
    }
  }

  private async call<T extends unknown[]>(
    path: string,
    method: string,
    signature?: string,
    body?: unknown[],
  ): Promise<T> {
    const [kind, member] = method.split('.');
    const message = { destination: NAME, path, interface: `${INTERFACE}.${kind}`, member, signature, body };
    return (await this.bus.callForAll(message).catch((error: unknown) => {
      throw new Refusal(t('the keychain did not answer as it should'), { cause: error });
    })) as T;
  }
}

/** A command from ssh or cron has no address in its environment, yet must reach what the app reaches. */
function busSocket(): { socket?: string } | undefined {
  const { DBUS_SESSION_BUS_ADDRESS: address, XDG_RUNTIME_DIR: folder } = process.env;
  if (address) return address.startsWith('unix:') ? {} : undefined;
  return folder && existsSync(join(folder, 'bus')) ? { socket: join(folder, 'bus') } : undefined;
}

export async function openSecretService(): Promise<Keychain | undefined> {
  const place = busSocket();
  let service: SecretService | undefined;
  try {
    service = place && new SecretService(new SessionBus(place));
    if (await service?.open()) return service;
  } catch {
    // Nothing on this desktop offers it.
  }
  service?.close();
  return undefined;
}
