// Loads and checks a version of the open file, whether or not it has been saved yet.
import { dirname, join } from 'node:path';
import { Refusal } from '../base/errors';
import { hasErrors, Report, type Problem } from '../base/problem';
import type { Schema } from '../base/schema-types';
import { loadManifest, loadPalette, type LoadedManifest, type LoadedPalette } from '../check/load';
import { isUse, type Use } from '../manifest/parts/use';
import { placeIn, type Values } from '../manifest/places';
import { readFromDisk, type ReadSource } from '../manifest/read/files';
import { isPalette } from '../manifest/read/sniff';
import { Assembler } from '../manifest/resolve/assemble';
import { definition, manifestSchema } from '../manifest/schema';
import { rootNode, nodesIn } from '../manifest/walk';
import { bundledConfigs } from '../os/paths';

export type DocumentKind = 'manifest' | 'palette';

export interface OpenFile {
  /** Absolute, as it was opened. */
  file: string;
  /** With links followed. */
  real: string;
  kind: DocumentKind;
  /** Where installed palettes are. */
  palettes: string;
}

/** An edit that would bring errors into the file. */
export class NewErrorsRefusal extends Refusal {
  constructor(readonly problems: Problem[]) {
    super([...new Set(problems.map(({ message }) => message))].join('\n'));
  }
}

export const schemaOf = (kind: DocumentKind): Schema =>
  kind === 'palette' ? definition('palette') : manifestSchema;

const readerOf =
  ({ file, real }: OpenFile, bytes: Buffer): ReadSource =>
  (path) =>
    path === file || path === real ? { real, bytes } : readFromDisk(path);

export function load(opened: OpenFile, bytes: Buffer): Promise<LoadedManifest | LoadedPalette> {
  const options = { palettes: opened.palettes, read: readerOf(opened, bytes) };
  return opened.kind === 'palette' ? loadPalette(opened.file, options) : loadManifest(opened.file, options);
}

/** With what is inherited, but with no defaults, and with parts still as their `use`. */
export function resolveValues(opened: OpenFile, bytes: Buffer): Values {
  const assembler = new Assembler(new Report(), readerOf(opened, bytes), opened.palettes);
  const values = assembler.file(opened.file, opened.kind) ?? {};

  // The path of an inherited part starts at the file that names it, and may be copied into this one.
  const uses = values.extends
    ? nodesIn(rootNode(values, opened.file, schemaOf(opened.kind))).filter(isUse)
    : [];
  for (const node of uses) {
    const use = node.value as Use;
    const { file } = placeIn(use, 'use', node.place);
    if (typeof use.use === 'string' && /[/\\]|\.ya?ml$/i.test(use.use))
      use.use = assembler.rebase(use.use, assembler.folderOf(file));
  }
  return values;
}

/** The errors that were not there before. An edit moves lines, so errors are compared without their numbers. */
export function newErrors(before: Problem[], after: Problem[]): Problem[] {
  const known = ({ file, code, message, excerpt }: Problem): string =>
    `${file} ${code} ${message.replace(/\p{Nd}+/gu, '')} ${excerpt.trim()}`;
  const old = before.filter(({ severity }) => severity === 'error').map(known);

  return after.filter((problem) => {
    if (problem.severity !== 'error') return false;
    const at = old.indexOf(known(problem));
    if (at >= 0) old.splice(at, 1);
    return at < 0;
  });
}

/** The keys usually show the kind, but a palette may have only a name and an `extends`, or be too broken to have keys. */
export async function kindOf(opened: Omit<OpenFile, 'kind'>, bytes: Buffer): Promise<DocumentKind> {
  const isAmongPalettes = [opened.palettes, join(bundledConfigs, 'palettes')].includes(dirname(opened.file));
  if (isAmongPalettes || isPalette(opened.file, bytes)) return 'palette';

  const isValidAs = async (kind: DocumentKind): Promise<boolean> =>
    !hasErrors((await load({ ...opened, kind }, bytes)).problems);
  return (await isValidAs('palette')) && !(await isValidAs('manifest')) ? 'palette' : 'manifest';
}
