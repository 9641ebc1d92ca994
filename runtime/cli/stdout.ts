// Making `process.stdout` loads Node's streams and sockets, which is a tenth of a short command's time.
import { writeSync } from 'node:fs';
import { errorCode } from '../base/errors';
import { isWindows } from '../os/platform';

const STDOUT = 1;

let stream: NodeJS.WriteStream | undefined;

/** A reader that has seen enough, such as `head`, is no failure. */
const leave = (): never => process.exit();

/** Gives what is left when the reader's pipe is full and will not wait. */
function writeDirectly(bytes: Buffer): Buffer {
  let at = 0;
  try {
    while (at < bytes.length) at += writeSync(STDOUT, bytes, at);
  } catch (error) {
    if (errorCode(error) !== 'EAGAIN') leave();
  }
  return bytes.subarray(at);
}

export function print(text: string): void {
  // Windows' console takes Unicode only through the stream. Once that is in use, nothing may overtake it.
  const rest = stream || isWindows() ? text : writeDirectly(Buffer.from(text));
  if (!rest.length) return;

  stream ??= process.stdout.on('error', leave);
  stream.write(rest);
}
