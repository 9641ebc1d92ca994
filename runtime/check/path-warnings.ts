import { sentences, t } from '../base/messages';
import { TEMPLATE_TAGS } from '../base/template-tags';
import { isAction, type ManifestNode } from '../manifest/walk';
import type { ActionKind } from '../rules/action';
import { writtenScheme } from '../template/syntax';

const OUTPUT = /\{\{-?(.*?)-?\}\}/gs;
const DATE_FORMAT = /\|\s*date\s*:\s*(["'])(.*?)\1/;
/** Filters that put their last argument into the value. */
const ADDS_SLASH =
  /\|\s*(append|prepend|join|default|replace\w*)\s*:\s*(?:(?:'[^']*'|"[^"]*")\s*,\s*)?('[^']*\/[^']*'|"[^"]*\/[^"]*")\s*(\||$)/;
const WHOLE_NAME = /\{\{-?\s*file\.name\s*(\|\s*(downcase|upcase|strip|replace\b[^|}]*)\s*)*-?\}\}$/;
const WITH_ENDING = /.\.(\{\{-?\s*file\.extension\b[^}]*\}\}|zip|pdf|txt|jpe?g|png|webp|avif|docx?|csv)$/i;

/** How the action itself names its result. Reading it words a message, so it is read only for a warning. */
type NamingAdvice = Pick<ActionKind['checks'], 'naming'>;

const expressionsIn = (text: string): string[] =>
  [...text.matchAll(OUTPUT)].map(([, inner = '']) => inner.trim());

/** A value is kept within one name, so a slash that a filter writes becomes a dash. */
function slashInValue(expression: string, { isName }: { isName: boolean }): string | undefined {
  const [filter = '', quote = '', typed = ''] = DATE_FORMAT.exec(expression) ?? [];
  const parts = typed.replaceAll('%D', '%m/%d/%y').split('/');
  const withFormat = (format: string): string =>
    `{{ ${expression.replace(filter, () => `| date: ${quote}${format}${quote}`)} }}`;

  if (parts.length > 1) {
    const fix = isName ? withFormat(parts.join('-')) : parts.filter(Boolean).map(withFormat).join('/');
    return t('A "/" between double braces becomes "-", and makes no folder. Write {fix}.', { fix });
  }
  return ADDS_SLASH.test(expression)
    ? t(
        'A "/" between double braces becomes "-", and makes no folder. For a folder, put the "/" outside the braces of a path.',
      )
    : undefined;
}

/** `to` is always a folder, so a file's name at its end would become one. A last slash says that this is meant. */
function nameAsFolder(path: string, checks?: NamingAdvice): string | undefined {
  const masked = path.replace(OUTPUT, (whole) => '_'.repeat(whole.length));
  const start = masked.search(/[^/\\]*$/);
  const last = path.slice(start);
  if (!WHOLE_NAME.test(last) && !WITH_ENDING.test(last)) return undefined;

  const folder = path.slice(0, start).replace(/(?<=.)[/\\]$/, '') || '.';
  const problem = t('This is the folder to put the item in, so it would make a folder called {name}.', {
    name: last,
  });
  const naming = checks?.naming;
  if (naming)
    return sentences(problem, t('Write just {folder}, and {instruction}.', { folder, instruction: naming }));

  const keepsName = /^\{\{-?\s*file\.name\s*-?\}\}$/.test(last);
  return sentences(
    problem,
    keepsName
      ? t('Write just {folder}.', { folder })
      : t('Write just {folder}, and add a "rename" action for the name.', { folder }),
  );
}

/** Paths and names that would come out in another shape than they were written in. */
export function pathShapeWarning(
  { value, schema, key, parent }: ManifestNode,
  checks?: NamingAdvice,
): string | undefined {
  const text = String(value);
  const kind = schema['x-kind'] ?? '';
  const isName = kind === 'fileName';
  const isPath = kind === 'path' || (kind === 'target' && !writtenScheme(text));
  if (!schema['x-template'] || !(isName || isPath)) return undefined;

  if (isName && text.replace(TEMPLATE_TAGS, '').includes('/'))
    return t(
      'A name cannot hold a "/". Give only the name here, and choose the folder with a "move" action.',
    );

  const slash = expressionsIn(text)
    .map((expression) => slashInValue(expression, { isName }))
    .find(Boolean);
  const isDestination = parent && isAction(parent) && key === 'to' && !isName;
  return slash ?? (isDestination ? nameAsFolder(text, checks) : undefined);
}

const LETTER_CODES: Record<string, string> = {
  YYYY: '%Y',
  yyyy: '%Y',
  YY: '%y',
  yy: '%y',
  MM: '%m',
  DD: '%d',
  dd: '%d',
  HH: '%H',
  mm: '%M',
  ss: '%S',
};

/** Formats that give the same text for every date, or midnight for every time. */
export function dateFormatWarning({ value, schema }: ManifestNode): string | undefined {
  for (const expression of schema['x-template'] ? expressionsIn(String(value)) : []) {
    const format = DATE_FORMAT.exec(expression)?.[2] ?? '';

    if (/^date\s*\|/.test(expression) && /%-?[HIklMSTR]/.test(format))
      return t('"date" is a day with no time, so this would always be midnight. Write "now" before the "|".');
    if (format.includes('%')) continue;

    // With no hours before it, "mm" is the month.
    const spelled = /hh/i.test(format) ? format.replace('hh', 'HH') : format.replace('mm', 'MM');
    const fix = spelled.replace(/([YyMDdHms])\1+/g, (code) => LETTER_CODES[code] ?? code);
    if (fix !== spelled) return t('"{format}" is used as it stands. Write "{fix}".', { format, fix });
  }
  return undefined;
}
