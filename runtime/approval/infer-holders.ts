import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { basename, dirname, join, parse } from 'node:path';
import { Report } from '../base/problem';
import { LastGood } from '../manifest/last-good';
import { readFromDisk, type ReadSource } from '../manifest/read/files';
import { Assembler } from '../manifest/resolve/assemble';
import { bundledConfigs, type Home } from '../os/paths';
import { slug, type StorageOptions } from '../storage/storage';
import { holderOf, isGone, isHolder, type Holder } from './holder';

/** A manifest that was approved, or whose approval is empty, which revoking also leaves. */
export interface Decided {
  real: string;
  granted: boolean;
}

interface Evidence {
  folder: string;
  holder: Holder;
}

/** Whether this is a bundled config of an earlier installation. */
function wasBundled(real: string): boolean {
  if (basename(dirname(real)) !== 'configs' || !existsSync(join(bundledConfigs, basename(real))))
    return false;
  try {
    const nameIn = (configs: string): unknown =>
      JSON.parse(readFileSync(join(configs, '../package.json'), 'utf8')).name;
    return nameIn(dirname(real)) === nameIn(bundledConfigs);
  } catch {
    return !existsSync(dirname(real));
  }
}

/** Mistakes in the manifest do not matter here: only its id does. */
function evidenceOf(file: string, read: ReadSource, { palettes }: Home): Evidence {
  const assembler = new Assembler(new Report(), read, palettes);
  const id = assembler.file(file, 'manifest')?.id || parse(file).name;
  const real = assembler.sources.get(file)?.real ?? file;

  const holder = holderOf({ file, real, sources: assembler.sources });
  if (wasBundled(real)) holder.bundled = basename(real);
  return { folder: slug(String(id)), holder };
}

/**
 * Who used each folder of state before owners were recorded, going by what ran and what was approved.
 * The default manifest is sure to own its id; any other, only if it has no rival.
 */
export function inferHolders(
  storage: StorageOptions,
  home: Home,
  decided: Decided[],
): (folder: string) => Holder[] {
  const own = existsSync(home.manifest) ? [evidenceOf(home.manifest, readFromDisk, home)] : [];
  const ran = LastGood.manifests(storage).map((file) =>
    evidenceOf(file, new LastGood(storage, file).read, home),
  );
  const approved = decided.map(({ real, granted }) => {
    const { folder, holder } = evidenceOf(real, readFromDisk, home);
    return { folder, holder: granted ? holder : { ...holder, unsure: true } };
  });

  return (folder) => {
    const holders: Holder[] = [];
    for (const { holder } of [...own, ...ran, ...approved].filter((one) => one.folder === folder)) {
      const known = holders.some(
        (other) => other.real === holder.real || (!isGone(other) && isHolder(holder, other)),
      );
      if (!known) holders.push(holder);
    }

    const present = holders.filter((holder) => !isGone(holder));
    const rivals = present.length ? present : holders;
    const isOwn = ({ real }: Holder): boolean => own.length > 0 && real === realpathSync(home.manifest);
    const sure = holders.find(isOwn) ?? (rivals.length === 1 ? rivals[0] : undefined);
    return holders.map((holder) => (holder === sure ? holder : { ...holder, unsure: true }));
  };
}
