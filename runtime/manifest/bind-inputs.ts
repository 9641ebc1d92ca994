// Writes an input's address or path into the options that start with it. Approval and everything that runs
// then see the actual host or place, exactly as if the author had typed it.
import { realpathSync } from 'node:fs';
import { dirname } from 'node:path';
import { TEMPLATE_TAGS } from '../base/template-tags';
import { isRecord } from '../base/text';
import type { Input, Manifest } from '../base/types';
import { bundledConfigs, isInside, resolvePath, tidyPath } from '../os/paths';
import { inputAtStart } from '../template/syntax';
import { checkInput, isPlace } from './inputs';
import { placesOf, track, type Values } from './places';
import { childNode, rootNode, type ManifestNode } from './walk';

export interface LeadingInput {
  name: string;
  rest: string;
  input: Input;
}

function startIn(text: unknown, inputs: Manifest['inputs']): LeadingInput | undefined {
  const start = typeof text === 'string' ? inputAtStart(text) : undefined;
  const input = start && Object.hasOwn(inputs, start.name) ? inputs[start.name] : undefined;
  return start && input && isPlace(input) ? { ...start, input } : undefined;
}

/** The input that an address or a path starts with. After binding, only those with no value are left. */
export const placeStart = (
  { value, schema }: ManifestNode,
  inputs: Manifest['inputs'],
): LeadingInput | undefined =>
  ['url', 'path', 'target', 'link'].includes(schema['x-kind'] ?? '') ? startIn(value, inputs) : undefined;

/** A query of the input's own stays, in front of the author's. */
export function joinAddress(address: string, rest: string): string {
  const safe = address.replace(/[{}]/g, encodeURIComponent);
  if (!/^[/?#]/.test(rest)) return safe + rest;

  const [, base = '', query] = /^([^?#]*)(?:\?([^#]+))?/.exec(safe) ?? [];
  const head = rest.startsWith('/') ? base.replace(/\/+$/, '') : base;
  if (!query) return head + rest;

  const end = rest.replace(TEMPLATE_TAGS, (whole) => '_'.repeat(whole.length)).search(/[?#]|$/);
  return `${head}${rest.slice(0, end)}?${query}${rest.slice(end).replace(/^\?/, '&')}`;
}

function joinPath(path: string, rest: string, { schema }: ManifestNode): string {
  const tidy = tidyPath(path);
  const head = tidy === '~' && /^[^/\\]/.test(rest) ? path : tidy;
  // Braces in a folder's name are no template.
  return (schema['x-template'] ? head.replace(/\{(?=[{%]|$)/g, '{{ "{" }}') : head) + rest;
}

/** A copy with some entries changed, which still knows where it was written. With no change, the original. */
function withEntries<T extends object>(container: T, entries: [string, unknown][]): T {
  if (entries.every(([key, value]) => (container as Values)[key] === value)) return container;

  const copy = Object.assign(Array.isArray(container) ? [] : {}, container, Object.fromEntries(entries));
  const places = placesOf(container);
  if (places) Object.assign(track(copy, places.self), places);
  return copy;
}

function bound(node: ManifestNode, inputs: Manifest['inputs']): unknown {
  const { value, parent } = node;
  if (isRecord(value) || Array.isArray(value))
    return withEntries(
      value,
      Object.keys(value).map((key) => [key, bound(childNode(node, key), inputs)]),
    );

  const start = parent?.schema['x-kind'] === 'command' ? startIn(value, inputs) : placeStart(node, inputs);
  if (!start?.input.default) return value;

  const { input, rest } = start;
  const place = start.input.default;
  return input.type === 'url' ? joinAddress(place, rest) : joinPath(place, rest, node);
}

/** A relative default starts at the file that declares it, as any other path does. */
function declaredIn(input: Input, folder: string): string {
  const file = placesOf(input)?.entries.get('default')?.file;
  try {
    return file && !isInside(bundledConfigs, file) ? dirname(realpathSync(file)) : folder;
  } catch {
    return folder;
  }
}

/** The default as a value: an address as `URL` writes it, and a path in full. */
function defaultPlace(input: Input, startOf: (input: Input) => string): string | undefined {
  if (!input.default) return input.default;
  if (input.type !== 'url') return resolvePath(startOf(input), input.default);

  const checked = checkInput(input, input.default, '');
  return 'value' in checked ? String(checked.value) : undefined;
}

export interface Binding {
  /** Addresses and full paths, by the name of their input. */
  given?: Map<string, unknown>;
  /** The manifest's folder. */
  folder: string;
  /** For one that is about to be installed: the folder that a folder of its copy will become. */
  moved?: (folder: string) => string;
}

/** In the result, the `default` of a url, file or folder input is the value in force. */
export function bindInputs(manifest: Manifest, { given, folder, moved }: Binding): Manifest {
  const places = Object.entries(manifest.inputs).filter(([, input]) => isPlace(input));
  if (!places.length) return manifest;

  const startOf = (input: Input): string => (moved ?? String)(declaredIn(input, folder));
  const inputs = withEntries(
    manifest.inputs,
    places.map(([name, input]) => {
      const value = given?.get(name) ?? defaultPlace(input, startOf);
      return [name, withEntries(input, [['default', value]])];
    }),
  );
  return bound(rootNode(withEntries(manifest, [['inputs', inputs]]), ''), inputs) as Manifest;
}
