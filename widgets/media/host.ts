import { fileURLToPath } from 'node:url';
import {
  clip,
  digest,
  httpRequest,
  LiveValue,
  mediaControl,
  pictureAddress,
  readLimited,
  type Host,
  type HostContext,
  type HostOptions,
} from '../../runtime/widget-api/host';
import { trackOf, type Players, type Playing, type Refused } from './player';

/** `artwork` is here a revision, by which the view asks for the picture. */
export type MediaState = Playing | Refused | null;

const LARGEST_ARTWORK = 5_000_000;

async function loadArtwork(address: string, mayDownload: boolean): Promise<Buffer | undefined> {
  if (address.startsWith('data:')) return Buffer.from(address.slice(address.indexOf(',') + 1), 'base64');
  if (address.startsWith('file:')) return readLimited(fileURLToPath(address), LARGEST_ARTWORK);
  return mayDownload && /^https?:/.test(address)
    ? httpRequest(new URL(address), { timeout: 10_000, limit: LARGEST_ARTWORK })
    : undefined;
}

export default (context: HostContext<HostOptions<'media'>>): Host<MediaState> => {
  const control = mediaControl();
  let players: Promise<Players | undefined> | undefined;

  async function open(): Promise<Players | undefined> {
    if (control === 'appleEvents') return (await import('./apple')).connect();
    return control && (await import('./mpris')).connect(() => live.refresh(true));
  }

  function close(): void {
    players?.then((opened) => opened?.close()).catch(() => undefined);
    players = undefined;
  }

  const live = new LiveValue<MediaState>({
    // MPRIS players report their own changes.
    every: control === 'appleEvents' ? 3000 : 3_600_000,
    changed: context.changed,
    load: async () => (await (await (players ??= open()))?.read()) ?? null,
  });

  return {
    live,
    state() {
      const now = trackOf(live.value);
      return now
        ? {
            ...now,
            title: clip(now.title, 200),
            artist: clip(now.artist, 200),
            artwork: now.artwork && digest(now.artwork),
          }
        : (live.value ?? null);
    },
    readOnlyIntents: ['artwork'],
    async act(intent, value) {
      if (intent === 'artwork') {
        const mayDownload = context.options.fetchArtwork && context.allows('fetchArtwork');
        // Without a picture the widget keeps its icon.
        return loadArtwork(trackOf(live.value)?.artwork ?? '', mayDownload)
          .then((bytes) => bytes && pictureAddress(bytes))
          .catch(() => undefined);
      }
      const opened = trackOf(live.value) ? await players : undefined;
      if (intent === 'volume' && typeof value === 'number')
        await opened?.setVolume(Math.min(1, Math.max(0, value)));
      if (intent === 'toggle' || intent === 'next' || intent === 'previous') await opened?.control(intent);
      return live.refresh(true);
    },
    setVisible(visible) {
      if (visible) return;
      close();
      // No changes arrive while it is hidden, and a read under way has lost its connection, so it must read afresh.
      live.refresh(true);
    },
  };
};
