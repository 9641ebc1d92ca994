import { Refusal, runCommand, t } from '../../runtime/widget-api/host';
import { PlayerChoice, type Players, type Playing } from './player';

/** What an Apple event fails with once the user has refused Automation. */
const NOT_PERMITTED = -1743;
const TIMEOUT_MS = 5000;
/** The first event to a player waits while macOS asks the user. */
const PERMISSION_TIMEOUT_MS = 120_000;

type Found = (Playing & { app: string }) | { app: string; refused: true };
type Osascript = (script: string, args: string[], timeout: number) => Promise<string>;

/** `running()` comes first: any other question would launch the app. */
const READ = `function run() {
  const found = ['Spotify', 'Music'].flatMap((app) => {
    try {
      const player = Application(app);
      if (!player.running() || player.playerState() === 'stopped') return [];
      const track = player.currentTrack;
      const artwork = app === 'Spotify' ? track.artworkUrl() : undefined;
      return [{ app, title: track.name(), artist: track.artist(), playing: player.playerState() === 'playing', volume: player.soundVolume() / 100, artwork }];
    } catch (error) {
      return error.errorNumber === ${NOT_PERMITTED} ? [{ app, refused: true }] : [];
    }
  });
  return JSON.stringify(found);
}`;
const CONTROL = `function run([app, verb, volume]) {
  if (verb === 'volume') Application(app).soundVolume = Number(volume);
  else Application(app)[verb]();
}`;
const VERBS = { toggle: 'playpause', next: 'nextTrack', previous: 'previousTrack' };

const choice = new PlayerChoice();

const osascript: Osascript = (script, args, timeout) =>
  runCommand(['osascript', '-l', 'JavaScript', '-e', script, ...args], { timeout });

/** macOS asks only once, and lists the permission under the app that started the asker. */
const whereToAllow = (app: string): string =>
  t(
    'Nook may not control {app}. Allow it in System Settings > Privacy & Security > Automation, under Nook or the terminal that started it.',
    { app },
  );

/** Music and Spotify, by scripting: since macOS 15.4 the system's now-playing service answers only Apple's apps. */
export function connect(run = osascript): Players {
  let chosen = '';

  async function send(...args: string[]): Promise<void> {
    await run(CONTROL, [chosen, ...args], TIMEOUT_MS).catch((error: unknown) => {
      throw String(error).includes(`(${NOT_PERMITTED})`) ? new Refusal(whereToAllow(chosen)) : error;
    });
  }

  return {
    async read() {
      const found = JSON.parse(await run(READ, [], chosen ? TIMEOUT_MS : PERMISSION_TIMEOUT_MS)) as Found[];
      const best = choice.among(found.filter((player) => 'title' in player));
      chosen = best?.app ?? '';

      // One player's refusal does not hide the other.
      const refusing = found.find((player) => 'refused' in player);
      return best ?? (refusing ? { refusal: whereToAllow(refusing.app) } : null);
    },
    control: (control) => send(VERBS[control]),
    setVolume: (volume) => send('volume', String(Math.round(volume * 100))),
    close: () => undefined,
  };
}
