import { readFile } from 'node:fs/promises';
import { runCommand } from '../os/command';
import { readdir, readlink } from './disk';
import { nameFromBytes } from './raw-names';

/** Which program has this path open for writing, if any. It knows of the files that were open when it was made. */
export type WriterOf = (path: string) => Promise<string | undefined>;

const ACCESS_MODE = 0o3;
const nothing = (): undefined => undefined;

/** A line of a process's `maps` for a file that is writable and shared, so that changes in memory reach the disk. */
const WRITABLE_MAPPING = /^\S+ .w.s \S+ \S+ \S+ +(\/.*)$/gm;

const nameOf = async (process: string): Promise<string | undefined> =>
  (await readFile(`${process}/comm`, 'utf8').catch(nothing))?.trim();

/** A program may close a file once it has mapped it, and go on writing. */
async function mappedForWriting(process: string): Promise<string[]> {
  const maps = await readFile(`${process}/maps`, 'latin1').catch(() => '');
  return [...maps.matchAll(WRITABLE_MAPPING)].map(([, path = '']) =>
    nameFromBytes(Buffer.from(path.replaceAll('\\012', '\n'), 'latin1')),
  );
}

async function programIfWriting(process: string, handle: string): Promise<string | undefined> {
  const facts = await readFile(`${process}/fdinfo/${handle}`, 'utf8').catch(nothing);
  const flags = Number.parseInt(/^flags:\s*(\d+)/m.exec(facts ?? '')?.[1] ?? '0', 8);
  return flags & ACCESS_MODE ? nameOf(process) : undefined;
}

/** Other users' processes are closed to us, and so is any other computer that shares the disk. */
export async function writersInProc(): Promise<WriterOf> {
  const holders = new Map<string, { process: string; handle: string }[]>();
  const mappers = new Map<string, string>();
  const others = (await readdir('/proc').catch(() => [])).filter((name) => /^\d+$/.test(name));

  const list = async (process: string): Promise<void> => {
    for (const handle of await readdir(`${process}/fd`).catch(() => [])) {
      const path = await readlink(`${process}/fd/${handle}`).catch(nothing);
      if (path?.startsWith('/')) holders.set(path, [...(holders.get(path) ?? []), { process, handle }]);
    }
    // After the descriptors, so that a file which is mapped and closed meanwhile shows in one or the other.
    for (const path of await mappedForWriting(process)) mappers.set(path, process);
  };
  await Promise.all(others.map((id) => list(`/proc/${id}`)));

  return async (path) => {
    for (const { process, handle } of holders.get(path) ?? []) {
      const program = await programIfWriting(process, handle);
      if (program) return program;
    }
    const mapper = mappers.get(path);
    return mapper ? nameOf(mapper) : undefined;
  };
}

/** Asked about one path at a time, since listing every open file takes lsof seconds. */
export const writerByLsof: WriterOf = async (path) => {
  // It exits with 1 when nobody has the file open.
  const fields = await runCommand(['lsof', '-w', '-F', 'ca', '--', path], { timeout: 3000 }).catch(() => '');
  const writing = fields.split(/^p\d+$/m).find((process) => /^a[wu]$/m.test(process));
  return writing && /^c(.+)$/m.exec(writing)?.[1];
};
