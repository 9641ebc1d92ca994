import { basename, dirname, join } from 'node:path';
import { Refusal } from '../base/errors';
import { t } from '../base/messages';
import { exists, readdir } from './disk';
import { bytesOfName } from './raw-names';

/** A command line turns each byte that is not UTF-8 into U+FFFD. This finds the one file that such a path can mean. */
export async function recoverRawPath(path: string): Promise<string> {
  if (!path.includes('\ufffd') || (await exists(path))) return path;

  const folder = await recoverRawPath(dirname(path));
  const [name = basename(path), other] = (await readdir(folder)).filter(
    (candidate) => bytesOfName(candidate).toString() === basename(path),
  );
  if (other)
    throw new Refusal(t('its name is in an old encoding, in which it reads like another in its folder'));
  return join(folder, name);
}
