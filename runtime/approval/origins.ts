import { message, t, type Message } from '../base/messages';
import type { Action, Source } from '../base/types';
import { kindOfSource } from '../data/registry';
import { placeStart } from '../manifest/bind-inputs';
import {
  childNode,
  closest,
  isAction,
  isWidget,
  nodesIn,
  templateOf,
  type ManifestNode,
} from '../manifest/walk';
import { kindOfAction } from '../rules/registry';
import { inspect } from '../template/template';
import { canonicalForm, hashOf } from './canonical';
import { inputOrigin, inputsAt } from './input-origins';

const MEANINGS: Record<string, Message | undefined> = {
  'file.name': message("the dropped file's name"),
  'file.stem': message("the dropped file's name without its ending"),
  'file.extension': message("the dropped file's ending"),
  'file.path': message("the dropped file's whole path"),
  'file.folder': message("the path of the dropped file's folder"),
  'file.size': message("the dropped file's size"),
  'file.modified': message('when the dropped file was last changed'),
  'file.created': message('when the dropped file was made'),
  'file.added': message('when the dropped file came into its folder'),
  'file.taken': message('when the dropped photo or video was taken, read from its contents'),
  'file.width': message("the dropped picture's width, read from its contents"),
  'file.height': message("the dropped picture's height, read from its contents"),
  file: message("the dropped file's name, path, size and dates, and a photo's date and dimensions"),
  match: message("a part of the dropped file's name, or of the dropped text"),
  text: message('the dropped text or link'),
  count: message('the number of dropped items'),
  shelf: message('the number of items on the shelf'),
  env: message('any environment variable that this manifest reads'),
  system: message('a reading of this computer'),
  now: message('the time'),
  ...Object.fromEntries(['date', 'year', 'month', 'day'].map((name) => [name, message("from today's date")])),
};
const REBOUND = /\b(?:assign|capture|for|increment|decrement)\s+["']?(\w+)/g;

/** A value that templates read, and where it comes from. */
export interface ValueOrigin {
  name: string;
  meaning: string;
  /** If the value is made elsewhere in the manifest: a hash of that part, since an edit there changes it. */
  from?: string;
}

function sourcesOf(node: ManifestNode): ManifestNode[] {
  const data = childNode(closest(node, ({ parent }) => !parent) ?? node, 'data');
  return Object.keys(data.value as object).map((name) => childNode(data, name));
}

function namesIn(node: ManifestNode): string[] {
  const template = templateOf(node);
  if (!template) {
    const start = placeStart(node, inputsAt(node));
    return start ? [`input.${start.name}`] : [];
  }

  const read = inspect(template).variables.map(([root = '', field]) =>
    field && ['data', 'env', 'file', 'input', 'match', 'system'].includes(root) ? `${root}.${field}` : root,
  );
  // Liquid takes a name for the template's own once it is assigned, even in a branch that never runs.
  const rebound = [...template.matchAll(REBOUND)].flatMap(([, name = '']) => {
    if (name === 'input') return Object.keys(inputsAt(node)).map((key) => `input.${key}`);
    return name === 'data' ? sourcesOf(node).map(({ key }) => `data.${key}`) : name;
  });
  return [...read, ...rebound];
}

/** The step whose answer is `output` here. */
function producerOf(node: ManifestNode): ManifestNode | undefined {
  const action = closest(node, isAction);
  if (!action?.parent) return undefined;

  const before = (action.parent.value as Action[]).slice(0, Number(action.key));
  const at = before.findLastIndex((step) => kindOfAction(step).gives);
  return at < 0 ? undefined : childNode(action.parent, String(at));
}

/** What a name means, and the part of the manifest that gives its value, if one does. */
function trace(name: string, node: ManifestNode): { meaning?: string; from?: ManifestNode } {
  const [root = ''] = name.split('.');
  const field = name.slice(root.length + 1);
  if (root === 'env' && field) return { meaning: t('the environment variable {name}', { name: field }) };

  if (root === 'data') {
    const from = sourcesOf(node).find(({ key }) => key === field);
    const source = from?.value as Source | undefined;
    return { from, meaning: source && kindOfSource(source).gives(source) };
  }

  if (root === 'output') {
    const from = producerOf(node);
    const step = from?.value as Action | undefined;
    return { from, meaning: step && kindOfAction(step).gives?.(step) };
  }

  const widget = root === 'item' ? closest(node, isWidget) : undefined;
  const from = widget && childNode(widget, 'from');
  if (from?.value) return { from, meaning: t('a row of {list}', { list: String(from.value) }) };

  const known = [name, root].find((key) => Object.hasOwn(MEANINGS, key));
  const meaning = MEANINGS[known ?? ''];
  return { meaning: meaning && t(meaning) };
}

/** Every value that the templates in a part of the manifest read, and every value that those are made from. */
export function originsOf(part: ManifestNode): ValueOrigin[] {
  const found = new Map<string, ValueOrigin>();
  const parts = [part];
  for (const next of parts) {
    for (const node of nodesIn(next)) {
      for (const name of namesIn(node)) {
        const input = name.startsWith('input.') && inputOrigin(name.slice('input.'.length), node);
        if (input) {
          found.set(name, { name, ...input });
          continue;
        }

        const { meaning, from } = trace(name, node);
        const id = `${name} ${meaning}`;
        if (!meaning || found.has(id)) continue;

        const isEarlier = name === 'output' && next !== part;
        found.set(id, {
          name: isEarlier ? t('the output before that') : name,
          meaning,
          from: from && hashOf(canonicalForm(from)),
        });
        if (from) parts.push(from);
      }
    }
  }
  return [...found.values()];
}

/** Adds the inputs that an action's `when` reads, since another default would make it take other items. */
export function withDecidingInputs(origins: ValueOrigin[], node: ManifestNode): ValueOrigin[] {
  const owner = isAction(node) ? node.parent?.parent : undefined;
  if (!owner?.schema.properties?.when) return origins;

  const isNew = ({ name }: ValueOrigin): boolean =>
    name.startsWith('input.') && !origins.some((known) => known.name === name);
  return [...origins, ...originsOf(childNode(owner, 'when')).filter(isNew)];
}

/** Adds what each value in an ability's sentence stands for. */
export function withOrigins(ability: string, origins: ValueOrigin[]): string {
  if (!origins.length) return ability;

  const clauses = origins.map(({ name, meaning }) => t('{name} is {meaning}', { name, meaning }));
  const meanings = clauses.reduce((first, second) => t('{first}; {second}', { first, second }));
  return t('{ability}, where {meanings}', { ability, meanings });
}
