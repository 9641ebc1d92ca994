import { parseFile } from './parse';
import { Report } from './problem';
import { definition, keysOf, manifestSchema } from './schema';
import { readFromDisk } from './sources';
import { sameWord } from './suggest';

/** It has a key that only palettes have, and none that only manifests have. */
export function isPalette(file: string, bytes?: Buffer): boolean {
  try {
    const tree = parseFile(bytes ?? readFromDisk(file).bytes, file, new Report());
    const [ofPalette, ofManifest] = [keysOf(definition('palette')), keysOf(manifestSchema)];
    const only = (these: string[], others: string[]): boolean =>
      tree?.kind === 'map' && tree.entries.some(({ key }) => sameWord(key, these) && !sameWord(key, others));
    return only(ofPalette, ofManifest) && !only(ofManifest, ofPalette);
  } catch {
    return false;
  }
}
