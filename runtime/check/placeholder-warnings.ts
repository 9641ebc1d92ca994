import { andList, sentences, t } from '../base/messages';
import { TEMPLATE_TAGS } from '../base/template-tags';
import type { ManifestNode } from '../manifest/walk';
import { FIELDS } from '../template/variables';

const OWN_NAME = String.raw`date|year|month|day|text|count|output|(?:${Object.keys(FIELDS).join('|')}|match|data|env|input)\.\w+`;
/** What other tools call the parts of a file. */
const FILE_PARTS = new Map(
  Object.entries({
    name: 'name',
    filename: 'name',
    basename: 'name',
    stem: 'stem',
    extension: 'extension',
    ext: 'extension',
    file: 'path',
    path: 'path',
    filepath: 'path',
    folder: 'folder',
    size: 'size',
  }),
);
const SINGLE_BRACES = new RegExp(
  String.raw`(?<!\{)\{(?:\s*(${OWN_NAME})\s*|(now|${[...FILE_PARTS.keys()].join('|')}))\}(?!\})`,
  'gi',
);
const SHELL_VARIABLE = /\$\{([A-Za-z_]\w*)\}|\$([A-Z][A-Z\d_]{2,})\b|%([A-Z][A-Z_]{3,})%/;

/** Programs that give braces and dollars a meaning of their own, and the flags that come before a script. */
const HAS_SYNTAX = /(^|[/\\])(jq|yq|[gm]?awk|sed|perl|ssh|envsubst|grep|rg|exiftool|cmd)(\.exe)?$/i;
const BEFORE_CODE = /^(-[a-z]*[ce]|--eval|eval|-command|\/c)$/i;

function isCode({ parent, key }: ManifestNode): boolean {
  if (parent?.schema['x-kind'] !== 'command') return false;
  const before = (parent.value as string[]).slice(0, Number(key));
  return before.some((word) => HAS_SYNTAX.test(word)) || BEFORE_CODE.test(before.at(-1) ?? '');
}

/** `prefix` is what was typed before the brace. */
function singleBraces(text: string, prefix = ''): string | undefined {
  const found = [...text.matchAll(SINGLE_BRACES)].slice(0, 4);
  if (!found.length) return undefined;

  // Beside an ending, "{name}" is the name without it.
  const withEnding = /\{ext(ension)?\}/i.test(text);
  const fixes = found.map(([, own, other = '']) => {
    const part = FILE_PARTS.get(other.toLowerCase());
    if (part) return `{{ file.${part === 'name' && withEnding ? 'stem' : part} }}`;
    return `{{ ${(own ?? other).replace(/^\w+/, (root) => root.toLowerCase())} }}`;
  });

  return t(
    '{count, plural, one {{typed} is used as it stands. To fill it in, write {fixes}.} other {{typed} are used as they stand. To fill them in, write {fixes}.}}',
    { count: found.length, typed: andList(found.map(([whole]) => prefix + whole)), fixes: andList(fixes) },
  );
}

function shellVariable(text: string, { schema }: ManifestNode): string | undefined {
  const [typed, braced, bare, windows] = SHELL_VARIABLE.exec(text) ?? [];
  const name = braced ?? bare ?? windows;
  // In an address, percent signs are escapes.
  if (!name || (windows && /^https?:/i.test(text))) return undefined;

  const problem = t('{typed} is used as it stands, because no shell reads this.', { typed });
  if (!schema['x-template']) return sentences(problem, t('Write its value out.'));

  const ofOwnVariable = braced && name === name.toLowerCase() && singleBraces(`{${name}}`, '$');
  return (
    ofOwnVariable ||
    sentences(problem, t('For the environment variable, write {fix}.', { fix: `{{ env.${name} }}` }))
  );
}

/** Placeholders as other tools write them, which Nook would leave in the text. */
export function placeholderWarning(node: ManifestNode): string | undefined {
  const { schema, value } = node;
  if ((!schema['x-template'] && schema['x-kind'] !== 'path') || isCode(node)) return undefined;

  const workflow = /\$(\{\{\s*env\.\w+\s*\}\})/.exec(String(value))?.[1];
  if (workflow) return t('The "$" would stay in front of the value. Write just {fix}.', { fix: workflow });

  const text = String(value).replace(TEMPLATE_TAGS, ' ');
  return shellVariable(text, node) ?? (schema['x-template'] ? singleBraces(text) : undefined);
}
