// Version 1 of the record stored English sentences, and their starts are all that tells which handler an approval
// was for. This is that wording. It is never shown, and must not change or be translated.
import type { Handler, When } from '../base/types';
import type { ManifestNode } from '../manifest/walk';
import { partsOf } from '../rules/when';

const ON_DROP = 'When you drop ';
const ON_ZONE = ' on a zone';
const HOOKS: Record<string, string> = { ready: 'starts', expand: 'opens', compact: 'closes', hide: 'hides' };

const anyOf = (words: unknown): string => {
  const all = words as string[];
  return all.length > 1 ? `${all.slice(0, -1).join(', ')} or ${all.at(-1)}` : all.join('');
};

function size(bytes: unknown): string {
  const power = Math.min(4, Math.floor(Math.log10(Math.max(1, Number(bytes))) / 3));
  return `${Number((Number(bytes) / 1000 ** power).toFixed(1))} ${['bytes', 'KB', 'MB', 'GB', 'TB'][power]}`;
}

const CONDITIONS: Record<string, ((value: unknown) => string) | undefined> = {
  kind: (kinds) => `of kind ${anyOf(kinds)}`,
  extension: (endings) => `ending in ${anyOf(endings)}`,
  name: (patterns) => `named ${anyOf(patterns)}`,
  largerThan: (bytes) => `over ${size(bytes)}`,
  smallerThan: (bytes) => `under ${size(bytes)}`,
  not: (others) => (others as When[]).map((other) => `(except ${describe(other)})`).join(' '),
};

/** A condition that came later is written as its name, which no stored sentence has. */
const describe = (when: When): string =>
  ['anything', ...partsOf(when).map(({ name, value }) => CONDITIONS[name]?.(value) ?? name)].join(' ');

/** How the sentences for a list of actions began. */
export function v1SentenceStart(list: ManifestNode): string {
  const owner = list.parent ?? list;
  if (owner.key === 'hooks') return `Whenever the notch ${HOOKS[list.key]}: `;

  const type = owner.schema.properties?.type?.const;
  if (owner.schema['x-unattended']) return `When a ${type} ends: `;

  const { when } = owner.value as Partial<Handler>;
  return when ? `${ON_DROP}${describe(when)}${type ? ON_ZONE : ''}: ` : `When you click a ${type}: `;
}

export const isV1HandlerSentence = (sentence: string): boolean =>
  sentence.startsWith(ON_DROP) && !sentence.includes(`${ON_ZONE}: `);
