import { statSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { fileURLToPath } from 'node:url';
import { cause, Refusal } from '../base/errors';
import { quoted } from '../base/text';
import type { Input } from '../base/types';
import type { GoodManifest } from '../check/load';
import { noSuchInput } from '../check/review-inputs';
import { checkInput, labelOf } from '../manifest/inputs';
import { resolvePath, startsAtHome, tidyPath } from '../os/paths';
import type { InputStore } from './store';

export interface InputAnswer {
  name: string;
  /** None takes the value away. */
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

/** One that is not there yet is taken, since a destination is made when it is first needed. */
function fullPath(typed: string, { type }: Input, label: string, from?: string): string {
  const text = typed.startsWith('file:///') ? fileURLToPath(typed.trim()) : typed;
  if (!from && !isAbsolute(text) && !startsAtHome(text))
    throw new Refusal(`${quoted(label)} needs a whole path, like ~/Documents.`);

  const path = resolvePath(from ?? '', text);
  const kind = kindAt(path);
  if (kind && kind !== type)
    throw new Refusal(`${quoted(label)} needs a ${type}, and ${tidyPath(path)} is a ${kind}.`);
  return path;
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
    throw new Refusal(known.length ? noSuchInput(name, known) : `${nook} has no inputs.`);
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

  if (!value.trim()) throw new Refusal(`${quoted(label)} cannot be empty.`);
  await store.setSecret(loaded, name, value, `Nook: ${label} (${nook})`).catch((error: unknown) => {
    throw new Refusal(`${quoted(label)} was not saved: ${cause(error)}.`);
  });
}
