import { statSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { fileURLToPath } from 'node:url';
import { cause, Refusal } from '../base/errors';
import { t } from '../base/messages';
import { quoted } from '../base/text';
import type { Input } from '../base/types';
import type { GoodManifest } from '../check/load';
import { noSuchInput } from '../check/review-inputs';
import { checkInput, labelOf } from '../manifest/inputs';
import { resolvePath, startsAtHome, tidyPath } from '../os/paths';
import type { InputStore } from './store';

export interface InputAnswer {
  name: string;
  /** Undefined clears the input. */
  value?: string;
  /** Where a relative path starts. Without it, one is refused. */
  from?: string;
}

function kindAt(path: string): 'file' | 'folder' | undefined {
  try {
    return statSync(path).isDirectory() ? 'folder' : 'file';
  } catch {
    return undefined;
  }
}

/** A path that does not exist yet is accepted, since a destination is made when it is first needed. */
function fullPath(typed: string, { type }: Input, label: string, from?: string): string {
  const text = typed.startsWith('file:///') ? fileURLToPath(typed.trim()) : typed;
  if (!from && !isAbsolute(text) && !startsAtHome(text))
    throw new Refusal(t('{label} needs a whole path, like ~/Documents.', { label: quoted(label) }));

  const path = resolvePath(from ?? '', text);
  const kind = kindAt(path);
  if (!kind || kind === type) return path;

  throw new Refusal(
    type === 'file'
      ? t('{label} needs a file, and {path} is a folder.', { label: quoted(label), path: tidyPath(path) })
      : t('{label} needs a folder, and {path} is a file.', { label: quoted(label), path: tidyPath(path) }),
  );
}

/** Checks what the user typed, and stores it. A refusal is a whole sentence. */
export async function fillIn(
  store: InputStore,
  loaded: GoodManifest,
  { name, value, from }: InputAnswer,
): Promise<void> {
  const { inputs, name: nook } = loaded.manifest;
  const input = Object.hasOwn(inputs, name) ? inputs[name] : undefined;
  if (!input) {
    const known = Object.keys(inputs);
    throw new Refusal(known.length ? noSuchInput(name, known) : t('{nook} has no inputs.', { nook }));
  }
  if (value === undefined) return store.set(loaded, name);

  const label = labelOf(name, input);
  const checked = checkInput(input, value, label);
  if ('error' in checked) throw new Refusal(checked.error);

  if (input.type === 'file' || input.type === 'folder')
    return store.set(loaded, name, fullPath(value, input, label, from));
  // As typed, because a very large or small number would be written in a form that is not read.
  if (input.type === 'number') return store.set(loaded, name, value.trim());
  if (input.type !== 'secret') return store.set(loaded, name, String(checked.value));

  if (!value.trim()) throw new Refusal(t('{label} cannot be empty.', { label: quoted(label) }));
  await store.setSecret(loaded, name, value, `Nook: ${label} (${nook})`).catch((error: unknown) => {
    throw new Refusal(t('{label} was not saved: {reason}.', { label: quoted(label), reason: cause(error) }));
  });
}
