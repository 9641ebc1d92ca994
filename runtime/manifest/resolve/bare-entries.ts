// Between braces, YAML reads a word that has no colon and space after it as a key with no value.
import { sentences, t } from '../../base/messages';
import type { Schema } from '../../base/schema-types';
import { sameWord } from '../../base/suggest';
import { quoted } from '../../base/text';
import type { MapEntry } from '../read/tree';
import { childSchema, keysOf } from '../schema';

/** For `name:value` and `name value`, where `name` is one of these. With none given, any word may be a name. */
export function missingSeparator(typed: string, names?: string[]): string | undefined {
  const [, name = '', colon, rest] = /^([\w-]+)(?:(:)(?!\/\/)|\s+)(\S.*)/.exec(typed) ?? [];
  if (!rest || (names && !sameWord(name, names))) return undefined;

  const fixed = quoted(`${name}: ${rest}`);
  return colon
    ? t('A space is missing. Write {fixed}.', { fixed })
    : t('A colon is missing. Write {fixed}.', { fixed });
}

/** Why this entry of a group has no value, unless it is one of the group's options. */
export function explainBareEntry(
  entry: MapEntry,
  before: MapEntry | undefined,
  group: Schema,
): string | undefined {
  const names = group.properties && keysOf(group);
  if (!entry.bare || (names && sameWord(entry.key, names))) return undefined;

  const previous = before?.value.kind === 'text' && !before.bare ? before.value.text : '';
  // With free names, "Porto, New York" is likelier to be one text than a name that lacks its colon.
  const mayBePair = names || !previous || entry.key.includes(':');
  const separator = mayBePair ? missingSeparator(entry.key, names) : undefined;
  if (separator) return separator;
  if (!before || !previous)
    return names
      ? undefined
      : t('{text} stands alone. Write it as "name: value".', { text: quoted(entry.key) });

  const both = `${previous}, ${entry.key}`;
  const fix = childSchema(group, sameWord(before.key, names ?? []) ?? before.key)?.items
    ? t('For several, write {fixed}.', { fixed: quoted(`${before.key}: [${both}]`) })
    : t('To keep it, put quotes round the whole text: {fixed}.', { fixed: quoted(both) });
  return sentences(
    t('Between braces a comma ends the value, so {text} is left over.', { text: quoted(entry.key) }),
    fix,
  );
}
