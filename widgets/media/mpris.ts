import { sessionBus } from '@homebridge/dbus-native';
import { t } from '../../runtime/widget-api/host';
import { PlayerChoice, type Candidate, type Players, type Playing } from './player';

const PREFIX = 'org.mpris.MediaPlayer2';
const [PATH, PLAYER, PROPERTIES] = [
  '/org/mpris/MediaPlayer2',
  `${PREFIX}.Player`,
  'org.freedesktop.DBus.Properties',
];
const BUS = {
  destination: 'org.freedesktop.DBus',
  path: '/org/freedesktop/DBus',
  interface: 'org.freedesktop.DBus',
};
const TIMEOUT_MS = 2000;
const MEMBERS = { toggle: 'PlayPause', next: 'Next', previous: 'Previous' };

/** It outlasts a connection, which ends whenever the widget is hidden. */
const choice = new PlayerChoice();

/** The library gives a dictionary of variants as `[key, [signature, [value]]]`. */
const dictionary = (entries: unknown): Map<string, unknown> =>
  new Map(
    (Array.isArray(entries) ? (entries as [string, [unknown, unknown[]]][]) : []).map(
      ([key, [, [value]]]) => [key, value],
    ),
  );

function describe(properties: Map<string, unknown>): Playing | null {
  const track = dictionary(properties.get('Metadata'));
  const text = (key: string): string => [track.get(key) ?? ''].flat().join(', ');
  const volume = properties.get('Volume');
  const status = properties.get('PlaybackStatus');
  if (!status || (!text('xesam:title') && status === 'Stopped')) return null;
  return {
    title: text('xesam:title') || t('Untitled'),
    artist: text('xesam:artist'),
    playing: status === 'Playing',
    volume: typeof volume === 'number' ? volume : undefined,
    artwork: text('mpris:artUrl') || undefined,
  };
}

/** Listens to every MPRIS player on the session bus. Nothing is polled. */
export function connect(changed: () => void): Players {
  // For an abstract address the library wants an addon of its own, though Node can connect by itself.
  const abstract = /^unix:abstract=([^,;]+)/.exec(process.env.DBUS_SESSION_BUS_ADDRESS ?? '')?.[1];
  const bus = sessionBus(abstract ? { socket: `\0${abstract}` } : {});
  let broken: unknown;
  let chosen = '';
  bus.connection.on('error', (error) => (broken = error));
  bus.connection.on(
    'message',
    ({ member }: { member?: string }) =>
      (member === 'PropertiesChanged' || member === 'NameOwnerChanged') && changed(),
  );

  const call = (message: object): Promise<unknown> =>
    new Promise((resolve, reject) => {
      const timer = setTimeout(
        () => reject(broken ?? new Error(t('the music player does not answer'))),
        broken ? 0 : TIMEOUT_MS,
      ).unref();
      bus.invoke(message, (error, value: unknown) => {
        clearTimeout(timer);
        if (error) reject(new Error(t('the music player refused')));
        else resolve(value);
      });
    });
  const rules = [
    `member='PropertiesChanged',path='${PATH}'`,
    `member='NameOwnerChanged',arg0namespace='${PREFIX}'`,
  ];
  for (const rule of rules)
    call({ ...BUS, member: 'AddMatch', signature: 's', body: [`type='signal',${rule}`] }).catch(
      () => undefined,
    );

  return {
    async read() {
      const names = ((await call({ ...BUS, member: 'ListNames' })) as string[]).filter((name) =>
        name.startsWith(`${PREFIX}.`),
      );
      const ask = (destination: string): Promise<unknown> =>
        call({
          destination,
          path: PATH,
          interface: PROPERTIES,
          member: 'GetAll',
          signature: 's',
          body: [PLAYER],
        });
      const readPlayer = async (app: string): Promise<(Candidate & { now: Playing })[]> => {
        const properties = dictionary(await ask(app));
        const now = describe(properties);
        const stopped = properties.get('PlaybackStatus') === 'Stopped';
        return now ? [{ app, now, playing: now.playing, stopped }] : [];
      };
      // One player that hangs or answers nonsense must not hide the others.
      const all = await Promise.all(names.map((name) => readPlayer(name).catch(() => [])));

      const best = choice.among(all.flat());
      chosen = best?.app ?? '';
      return best?.now ?? null;
    },
    control: async (control) =>
      void (await call({ destination: chosen, path: PATH, interface: PLAYER, member: MEMBERS[control] })),
    setVolume: async (volume) =>
      void (await call({
        destination: chosen,
        path: PATH,
        interface: PROPERTIES,
        member: 'Set',
        signature: 'ssv',
        body: [PLAYER, 'Volume', ['d', volume]],
      })),
    close: () => void bus.connection.stream.destroy(),
  };
}
