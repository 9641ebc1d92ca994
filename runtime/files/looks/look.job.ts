import { resolve } from 'node:path';
import { plainFs } from '../../../native/plain-fs';
import { serveJob } from '../../os/job-thread';
import { onDisk } from '../raw-names';
import { lookOf, type Look } from './look';

function tryLook(path: string): Look | null {
  try {
    return path ? lookOf(plainFs.lstatSync(onDisk(resolve(path)))) : null;
  } catch {
    return null;
  }
}

/** As JSON, which crosses between threads quicker than objects do. */
export default serveJob((paths: string[]): string => JSON.stringify(paths.map(tryLook)));
