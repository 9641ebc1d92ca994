// Finds every message in the source and the schemas, and what is wrong with any of them.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse, TYPE, type MessageFormatElement } from '@formatjs/icu-messageformat-parser';
import ts from 'typescript';
import { compileTemplate, parse as parseComponent } from 'vue/compiler-sfc';
import { isProse, type Schema } from '../../runtime/base/schema-types';
import { isRecord } from '../../runtime/base/text';
import { root } from '../root';

export interface Extracted {
  /** By its English source: whether it has values, and so is parsed as ICU. */
  messages: Map<string, { hasValues: boolean }>;
  problems: string[];
}

/** The schema's keywords whose texts are shown. So are the values of `x-titles`. */
const SCHEMA_TEXTS = ['title', 'description', 'x-unset', 'x-ability'];

function filesIn(folders: string[], ending: RegExp): string[] {
  return folders.flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' })
      .filter((name) => ending.test(name) && !name.endsWith('.test.ts'))
      .map((name) => `${folder}/${name.replaceAll('\\', '/')}`),
  );
}

function placeholdersIn(elements: MessageFormatElement[]): string[] {
  return elements.flatMap((element) => {
    if (element.type === TYPE.literal || element.type === TYPE.pound) return [];
    const branches = 'options' in element ? Object.values(element.options) : [];
    return [element.value, ...branches.flatMap(({ value }) => placeholdersIn(value))];
  });
}

function problemWithValues(source: string, values: ts.Expression | undefined): string | undefined {
  if (!values)
    return /(?<!\{)\{\w+(, *(plural|select)|\})/.test(source)
      ? 'it has placeholders and no values'
      : undefined;
  if (/'[{}']/.test(source))
    return 'ICU takes that apostrophe for an escape. Pass the quoted text as a value';

  let used: string[];
  try {
    used = placeholdersIn(parse(source, { ignoreTag: true }));
  } catch {
    return 'it is not valid ICU. Pass text with braces as a value';
  }
  if (!ts.isObjectLiteralExpression(values) || values.properties.some(ts.isSpreadAssignment))
    return undefined;

  const given = values.properties.map(({ name }) => name?.getText() ?? '');
  const odd = [
    ...used.filter((name) => !given.includes(name)),
    ...given.filter((name) => !used.includes(name)),
  ];
  return odd.length ? `its placeholders and values differ in "${odd[0]}"` : undefined;
}

/** `runsOnce` is for a module, whose top level is run before any language is chosen. */
export function extractFromCode(file: string, code: string, runsOnce: boolean, found: Extracted): void {
  function readCall(call: ts.CallExpression, name: string): void {
    const [first, values] = call.arguments;
    const complain = (problem: string): void =>
      void found.problems.push(`${file}: ${call.getText().replace(/\s+/g, ' ').slice(0, 80)}: ${problem}.`);

    if (
      name === 't' &&
      runsOnce &&
      !ts.findAncestor(call, (node) => ts.isFunctionLike(node) || ts.isClassLike(node))
    )
      complain('it is worded when its file loads. Use "message" here, and "t" where it is shown');
    if (!first) return;
    if (ts.isTemplateExpression(first) || ts.isBinaryExpression(first) || ts.isConditionalExpression(first)) {
      if (/['"`]/.test(first.getText())) complain('its text must be written out as one string');
    } else if (ts.isStringLiteralLike(first)) {
      // The values of a message in a table are given where it is shown.
      const hasValues = Boolean(values) || (name === 'message' && /(?<!\{)\{\w+[,}]/.test(first.text));
      const problem =
        hasValues && !values ? problemWithValues(first.text, first) : problemWithValues(first.text, values);
      if (problem) complain(problem);
      found.messages.set(first.text, { hasValues });
    }
  }

  function visit(node: ts.Node): void {
    const name = ts.isCallExpression(node) && /^(?:_ctx\.)?(t|message)$/.exec(node.expression.getText())?.[1];
    if (name) readCall(node, name);
    ts.forEachChild(node, visit);
  }
  visit(ts.createSourceFile(file, code, ts.ScriptTarget.Latest, true));
}

function extractFromComponent(file: string, text: string, found: Extracted): void {
  const { script, scriptSetup, template } = parseComponent(text).descriptor;
  if (script) extractFromCode(file, script.content, true, found);
  if (scriptSetup) extractFromCode(file, scriptSetup.content, false, found);
  if (!template) return;

  const { code } = compileTemplate({
    id: file,
    filename: file,
    source: template.content,
    compilerOptions: { isTS: true },
  });
  extractFromCode(file, code, false, found);
}

/** The editor shows an option's first example in its empty field. */
function textsIn(key: string, value: unknown): unknown[] {
  if (key === 'x-titles') return Object.values(value as object);
  if (SCHEMA_TEXTS.includes(key) && typeof value === 'string') return [value];

  const option = (isRecord(value) ? value : {}) as Schema;
  return isProse(option) ? [option.default, option.examples?.[0]] : [];
}

export function extractMessages(): Extracted {
  const found: Extracted = { messages: new Map(), problems: [] };
  const read = (file: string): string => readFileSync(join(root, file), 'utf8');

  for (const file of filesIn(['runtime', 'widgets'], /\.(ts|vue)$/)) {
    if (file.endsWith('.vue')) extractFromComponent(file, read(file), found);
    else extractFromCode(file, read(file), true, found);
  }
  for (const file of [...filesIn(['schema/source'], /\.json$/), ...filesIn(['widgets'], /schema\.json$/)]) {
    JSON.parse(read(file), (key, value: unknown) => {
      for (const text of textsIn(key, value))
        if (typeof text === 'string' && /\p{L}/u.test(text)) found.messages.set(text, { hasValues: false });
      return value;
    });
  }
  return found;
}
