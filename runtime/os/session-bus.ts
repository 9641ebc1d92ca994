import { sessionBus, type MessageBus } from '@homebridge/dbus-native';

const BUS = {
  destination: 'org.freedesktop.DBus',
  path: '/org/freedesktop/DBus',
  interface: 'org.freedesktop.DBus',
};
const SIGNAL = 4;
/** D-Bus's own default, since a call may have to start its service. */
const TIMEOUT_MS = 25_000;

export interface Signal {
  member?: string;
  path?: string;
  body?: unknown[];
}

/** The library gives a dictionary of variants as `[key, [signature, [value]]]`. */
export const dictionary = (entries: unknown): Map<string, unknown> =>
  new Map(
    (Array.isArray(entries) ? (entries as [string, [unknown, unknown[]]][]) : []).map(
      ([key, [, [value]]]) => [key, value],
    ),
  );

/** A connection to the session bus. Import this module only where it is needed: its library is slow to load. */
export class SessionBus {
  private readonly bus: MessageBus;
  private readonly failures = new Set<(error: unknown) => void>();

  constructor({ socket }: { socket?: string } = {}) {
    // For an abstract address the library wants an addon of its own, though Node can connect by itself.
    const abstract = /^unix:abstract=([^,;]+)/.exec(process.env.DBUS_SESSION_BUS_ADDRESS ?? '')?.[1];

    this.bus = sessionBus(abstract ? { socket: `\0${abstract}` } : { socket });
    this.bus.connection.on('error', (error) => this.failures.forEach((fail) => fail(error)));
  }

  async call(message: object): Promise<unknown> {
    return (await this.callForAll(message))[0];
  }

  /** For a method with several results. */
  callForAll(message: object): Promise<unknown[]> {
    return new Promise((resolve, reject) => {
      const settle = (error: unknown, ...values: unknown[]): void => {
        clearTimeout(timer);
        this.failures.delete(settle);
        if (error) reject(error);
        else resolve(values);
      };
      const timer = setTimeout(
        () => settle(new Error('The session bus does not answer')),
        TIMEOUT_MS,
      ).unref();

      this.failures.add(settle);
      this.bus.invoke(message, settle);
    });
  }

  /** Asks for the signals that fit a match rule. */
  async match(rule: string): Promise<void> {
    await this.call({ ...BUS, member: 'AddMatch', signature: 's', body: [`type='signal',${rule}`] });
  }

  onSignal(listener: (signal: Signal) => void): void {
    this.bus.connection.on(
      'message',
      (message: Signal & { type: number }) => message.type === SIGNAL && listener(message),
    );
  }

  close(): void {
    this.bus.connection.stream.destroy();
  }
}
