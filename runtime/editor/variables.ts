import type { Nook } from '../app/nook';
import type { Path } from '../base/edits';
import { message, t, type Message } from '../base/messages';
import { isOfPart } from '../base/part-names';
import { clip, isRecord } from '../base/text';
import { available } from '../check/review-templates';
import * as rules from '../check/rules';
import { childNode, closest, rootNode, type ManifestNode } from '../manifest/walk';
import type { Variable, Variables } from '../protocol/editor-state';
import { FIELDS, type Scope } from '../template/variables';

const MOST_ENTRIES = 200;

/** What a name is for, where it has no value to show until it is used. */
const MEANINGS: Record<string, Message | undefined> = {
  data: message('your sources'),
  input: message('what the user fills in'),
  system: message('this computer'),
  shelf: message('the shelf'),
  file: message('the dropped file'),
  text: message('the dropped text'),
  count: message('how many were dropped'),
  match: message('what the name matched'),
  output: message('what the last step gave'),
  item: message('each entry of the list'),
};

const isGroup = (value: unknown): value is Record<string, unknown> =>
  (isRecord(value) && !(value instanceof Date)) || Array.isArray(value);

const inside = (value: unknown, path: Path): unknown =>
  path.reduce(
    (outer, step) => (isGroup(outer) && Object.hasOwn(outer, step) ? outer[step] : undefined),
    value,
  );

function stepText(step: string | number): string {
  if (typeof step === 'number') return `[${step}]`;
  if (/^[a-z_]\w*$/i.test(step)) return `.${step}`;
  return `[${JSON.stringify(step)}]`;
}

const expressionOf = (path: Path): string => path.map(stepText).join('').slice(1);

function sampleOf(value: unknown): string {
  if (value instanceof Date) return value.toLocaleString();
  if (Array.isArray(value)) return t('a list of {count}', { count: value.length });
  if (isGroup(value))
    return t('{count, plural, one {# value} other {# values}}', { count: Object.keys(value).length });
  return clip(String(value ?? '').trim(), 80);
}

/** The node may be one that the manifest does not have yet. */
const spotAt = ({ manifest }: Nook, path: Path): ManifestNode =>
  path.reduce(
    (node, step) => childNode({ ...node, value: node.value ?? {} }, String(step)),
    rootNode(manifest, ''),
  );

function firstEntry(list: unknown): unknown {
  if (Array.isArray(list) || !isGroup(list)) return [list].flat()[0];
  const [key, value] = Object.entries(list)[0] ?? [];
  return { key, value };
}

/** Where a list takes its entries from. */
function listSource(node: ManifestNode): string[] {
  const list = closest(node, ({ schema }) => schema.properties?.from?.['x-kind'] === 'source');
  return String(inside(list?.value, ['from']) ?? '')
    .split(/[.[\]"']+/)
    .filter(Boolean);
}

/** The named groups of the rule's `matches`. */
function groupNames(node: ManifestNode): string[] {
  const rule = closest(node, ({ schema }) => schema.properties?.when);
  const groups = JSON.stringify(inside(rule?.value, ['when']) ?? '').matchAll(/\(\?P?<(\w+)>/g);
  return [...groups].map(([, name = '']) => name);
}

/** The values themselves. Those of inputs are left out, since one may be a secret. */
function scopeAt(nook: Nook, node: ManifestNode): Scope {
  const live: Scope = nook.data.scope();
  const blank = (names: string[] = []): Scope => Object.fromEntries(names.map((name) => [name, undefined]));
  const known: Scope = {
    ...live,
    data: Object.fromEntries(Object.entries(live.data as Scope).filter(([name]) => !isOfPart(name))),
    match: blank(groupNames(node)),
    input: blank(Object.keys(nook.manifest.inputs)),
    item: firstEntry(inside(live, listSource(node))),
  };
  // No environment variable can be listed without reading them all.
  const names = available(node, rules).filter((name) => name !== 'env');
  return Object.fromEntries(
    names.map((name) => [name, known[name] ?? (FIELDS[name] && blank(FIELDS[name]))]),
  );
}

function variableAt(path: Path, value: unknown): Variable {
  const [root = '', ...rest] = path;
  const step = path.at(-1) ?? '';
  const meaning = rest.length ? undefined : MEANINGS[root];
  const isUnread = root === 'data' && rest.length === 1 && value === undefined;
  return {
    step,
    label: typeof step === 'number' ? t('Entry {number}', { number: step + 1 }) : step,
    expression: expressionOf(path),
    sample: meaning ? t(meaning) : sampleOf(value),
    opens: isUnread || isGroup(value),
  };
}

/** Reads the sources that it needs first. Those that are not approved are not read. */
export async function variablesAt(nook: Nook, path: Path, under: Path): Promise<Variables> {
  const node = spotAt(nook, path);
  const [root, name] = under[0] === 'item' ? listSource(node) : under;
  const wanted = root === 'system' ? FIELDS.system?.map((field) => `system.${field}`) : [];
  const source = root === 'data' && name !== undefined ? `data.${name}` : undefined;
  const ofList = under.length ? [] : [listSource(node).slice(0, 2).join('.')];
  await nook.data.fetchNow([...(wanted ?? []), ...ofList, source ?? '']);

  const expression = expressionOf(under);
  const value = inside(scopeAt(nook, node), under);
  const error = source && nook.data.live(source)?.error;
  if (value === undefined && error)
    return { expression, entries: [], note: t('{reason}.', { reason: error }) };
  if (!isGroup(value)) return { expression, entries: [{ ...variableAt(under, value), opens: false }] };

  const steps: Path = Array.isArray(value) ? [...value.keys()] : Object.keys(value);
  const entries = steps.slice(0, MOST_ENTRIES).map((step) => variableAt([...under, step], value[step]));
  if (!steps.length) return { expression, entries, note: t('There is nothing in here yet.') };
  const note =
    steps.length > MOST_ENTRIES ? t('These are the first {count}.', { count: MOST_ENTRIES }) : undefined;
  return { expression, entries, note };
}
