import { stat } from 'node:fs/promises';
import {
  Job,
  liveDocument,
  type Host,
  type HostContext,
  type HostOptions,
} from '../../runtime/widget-api/host';
import type { Agenda } from './calendar';
import type readCalendar from './calendar.job';
import type { CalendarRequest } from './calendar.job';

const LARGEST = 50_000_000;
const DAY = 86_400_000;
/** Some disks keep times only to two seconds, so a newer file could change again unnoticed. */
const SETTLED_MS = 3000;
const NOTHING: Agenda = { events: [], unread: 0 };

const reading = new Job<typeof readCalendar>('widgets/agenda/calendar.job.ts', {
  timeout: 60_000,
  megabytes: 1024,
});

/** Differs whenever the file does. Undefined where that cannot be told. */
async function stampOf(path: string): Promise<string | undefined> {
  const stats = await stat(path).catch(() => undefined);
  if (!stats || Date.now() - stats.mtimeMs < SETTLED_MS) return undefined;
  return [stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs].join();
}

export default (context: HostContext<HostOptions<'agenda'>>): Host<Agenda> => {
  const { days, every } = context.options;
  let last: { stamp: string; at: number; agenda: Agenda } | undefined;

  const read = (source: CalendarRequest['source'], signal?: AbortSignal): Promise<Agenda> =>
    reading.run({ source, from: Date.now(), until: Date.now() + days * DAY }, { signal });

  /** A file is asked for at every opening of the notch, and has seldom changed. */
  async function readFile(path: string, signal: AbortSignal): Promise<Agenda> {
    const at = Date.now();
    const stamp = await stampOf(path);
    if (last && last.stamp === stamp && Math.abs(at - last.at) < every / 2) return last.agenda;

    const agenda = await read({ path, limit: LARGEST }, signal);
    last = stamp ? { stamp, at, agenda } : undefined;
    return agenda;
  }

  const live = liveDocument(
    context,
    LARGEST,
    (bytes, answer) => read({ bytes, charset: answer?.charset }),
    readFile,
  );
  return { live, state: () => live.value ?? NOTHING };
};
