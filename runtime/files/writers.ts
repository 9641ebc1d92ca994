import { readFile } from 'node:fs/promises';
import { runCommand } from '../os/command';
import { readdir, readlink } from './disk';

/** Which program has this path open for writing, if any. It knows of the files that were open when it was made. */
export type WriterOf = (path: string) => Promise<string | undefined>;

const ACCESS_MODE = 0o3;
const nothing = (): undefined => undefined;

async function programIfWriting(process: string, handle: string): Promise<string | undefined> {
  const facts = await readFile(`${process}/fdinfo/${handle}`, 'utf8').catch(nothing);
  const flags = Number.parseInt(/^flags:\s*(\d+)/m.exec(facts ?? '')?.[1] ?? '0', 8);
  if (!(flags & ACCESS_MODE)) return undefined;
  return (await readFile(`${process}/comm`, 'utf8').catch(nothing))?.trim();
}

/** Other users' processes are closed to us, and so is any other computer that shares the disk. */
export async function writersInProc(): Promise<WriterOf> {
  const holders = new Map<string, { process: string; handle: string }[]>();
  const others = (await readdir('/proc').catch(() => [])).filter((name) => /^\d+$/.test(name));

  const list = async (process: string): Promise<void> => {
    for (const handle of await readdir(`${process}/fd`).catch(() => [])) {
      const path = await readlink(`${process}/fd/${handle}`).catch(nothing);
      if (path?.startsWith('/')) holders.set(path, [...(holders.get(path) ?? []), { process, handle }]);
    }
  };
  await Promise.all(others.map((id) => list(`/proc/${id}`)));

  return async (path) => {
    for (const { process, handle } of holders.get(path) ?? []) {
      const program = await programIfWriting(process, handle);
      if (program) return program;
    }
    return undefined;
  };
}

/** Asked about one path at a time, since listing every open file takes lsof seconds. */
export const writerByLsof: WriterOf = async (path) => {
  // It exits with 1 when nobody has the file open.
  const fields = await runCommand(['lsof', '-w', '-F', 'ca', '--', path], { timeout: 3000 }).catch(() => '');
  const writing = fields.split(/^p\d+$/m).find((process) => /^a[wu]$/m.test(process));
  return writing && /^c(.+)$/m.exec(writing)?.[1];
};
