// Writes the open palette, or its picture, to a place that the user picks.
import { realpath } from 'node:fs/promises';
import { homedir } from 'node:os';
import { extname, join, parse } from 'node:path';
import { cause, ifPresent, Refusal } from '../base/errors';
import { t } from '../base/messages';
import { withFileLock } from '../files/file-lock';
import { publishBytes } from '../files/publish';
import { tidyPath } from '../os/paths';
import { readLimited } from '../os/read';
import type { EditOutcome, OpenPalette } from '../protocol/editor-state';
import { plainName } from '../share/installed';
import { lockOn } from './copy';
import type { EditorDesktop } from './desktop';
import type { EditorDocument } from './document';
import { openPalette } from './open-palette';
import { creditsOf, paletteText } from './palette-text';
import { save } from './save';

const LARGEST_REPLACED = 50_000_000;

interface Format {
  name: string;
  extensions: [string, ...string[]];
  /** `title` is for a palette that has no name of its own. */
  make(palette: OpenPalette, title: string): Promise<Buffer>;
}

interface Target {
  path: string;
  /** The bytes that the user agreed to replace. Without them, no file is replaced. */
  old?: Buffer;
}

async function targetOf(picked: string, { extensions }: Format, document: EditorDocument): Promise<Target> {
  // The dialog confirmed only the name as it was typed, so a file with the added extension is never replaced.
  if (!extensions.includes(extname(picked).slice(1).toLowerCase()))
    return { path: `${picked}.${extensions[0]}` };

  const real = await ifPresent(realpath(picked));
  if (!real) return { path: picked };

  const values = { file: tidyPath(picked) };
  if (real === (await ifPresent(realpath(document.file))))
    throw new Refusal(
      t('{file} is the file that you are editing, so it was left alone. Choose another name.', values),
    );

  const lock = lockOn(real);
  if (lock === 'readOnly')
    throw new Refusal(t('{file} is read-only, so it was left alone. Choose another name.', values));
  if (lock)
    throw new Refusal(
      t(
        '{file} came with Nook or with an installed nook, so it was left alone. Choose another name.',
        values,
      ),
    );
  return { path: picked, old: readLimited(real, LARGEST_REPLACED) };
}

async function write({ path, old }: Target, bytes: Buffer): Promise<string> {
  if (old) return withFileLock(path, () => save(path, bytes, old)).then(() => path);

  const written = await publishBytes(path, 'keepBoth', bytes).catch((error: unknown) => {
    throw new Refusal(t('{file} was not saved: {reason}.', { file: tidyPath(path), reason: cause(error) }));
  });
  return written ?? path;
}

/** "deep-sea.yaml" as "Deep sea". */
function titleOf(path: string): string {
  const words = parse(path).name.replace(/[-_]+/g, ' ');
  return words.charAt(0).toUpperCase() + words.slice(1);
}

async function saveAs(
  format: Format,
  document: EditorDocument,
  desktop: EditorDesktop,
): Promise<EditOutcome> {
  const palette = openPalette(document, desktop);
  if (!palette) throw new Refusal(t('The file has a problem. Fix that first.'));

  const { name, extensions } = format;
  const unnamed = document.kind === 'palette' ? titleOf(document.file) : t('My palette');
  const stem = plainName(creditsOf(palette, unnamed).name ?? unnamed);
  const picked = await desktop.pickNew(join(homedir(), `${stem}.${extensions[0]}`), { name, extensions });
  if (!picked) return {};

  const target = await targetOf(picked, format, document);
  const written = await write(target, await format.make(palette, titleOf(target.path)));
  return { note: t('Saved {file}.', { file: tidyPath(written) }) };
}

export function savePaletteFile(document: EditorDocument, desktop: EditorDesktop): Promise<EditOutcome> {
  const make: Format['make'] = async (palette, title) => Buffer.from(paletteText(palette, title));
  return saveAs({ name: t('Palette'), extensions: ['yaml', 'yml'], make }, document, desktop);
}

export function savePalettePicture(document: EditorDocument, desktop: EditorDesktop): Promise<EditOutcome> {
  const make: Format['make'] = (palette, title) =>
    desktop.drawSheet({ ...palette.whole, ...creditsOf(palette, title) });
  return saveAs({ name: t('PNG picture'), extensions: ['png'], make }, document, desktop);
}
