// Restates a part's templates in the names of the file that uses it.
import { Refusal } from '../../base/errors';
import { t } from '../../base/messages';
import { JOINER } from '../../base/part-names';
import type { Place } from '../../base/problem';
import { isTemplate, templateStart } from '../../base/template-tags';
import { resolvePath, startsAtHome } from '../../os/paths';
import { constant, referencesIn, withoutKnownIfs, type Reference } from '../../template/references';
import { asCondition, inputAtStart, PATH_ANCHOR } from '../../template/syntax';
import { asName, asUrlPart } from '../../template/targets';
import { display, inspect } from '../../template/template';
import { joinAddress } from '../bind-inputs';
import { isPlace } from '../inputs';
import { closest, isAction, type ManifestNode } from '../walk';
import type { Computed, Fixed, Given } from './given';

export interface Renaming {
  given: Map<string, Given>;
  /** The new name of each of the part's sources. */
  sources: Map<string, string>;
  /** The main manifest's. */
  folder: string;
  /** Does what `simplified` does, within the limits on templates. */
  simplify(template: string): string;
}

/** A given value does not fit where the part puts it. */
export class PartValueError extends Refusal {
  constructor(
    readonly place: Place,
    message: string,
  ) {
    super(message);
  }
}

const STARTED_BY_PLACE = ['url', 'link', 'target', 'path'];
/** No kind of option escapes any of this. */
const HARMLESS = /^\w[\w.-]*$/;

const kindOf = ({ schema, parent }: ManifestNode): string =>
  parent?.schema['x-kind'] === 'command' ? 'command' : (schema['x-kind'] ?? '');

/** Text in which a value stands exactly as it is, with nothing escaped. */
const isPlain = (node: ManifestNode): boolean =>
  ['', 'icon', 'date'].includes(kindOf(node)) && !closest(node, isAction);

/** Anywhere but at the start of a path, a file or a folder is given by its whole path. */
function valueOf({ type, value }: Fixed, { folder }: Renaming): Fixed['value'] {
  return (type === 'file' || type === 'folder') && value ? resolvePath(folder, String(value)) : value;
}

/** A value as the option's own text, where that means the same as a template that gives it. */
function asOwnText(text: string, node: ManifestNode): string | undefined {
  const kind = kindOf(node);
  if (kind === 'url') return asUrlPart(text);
  if (kind === 'condition' || kind === 'source' || /[{}]/.test(text)) return undefined;
  if (isPlain(node) || HARMLESS.test(text)) return text;
  if (!text || startsAtHome(text)) return undefined;
  if (kind === 'command') return text;
  return (kind === 'path' || kind === 'fileName') && !text.includes('\\') ? asName(text) : undefined;
}

/** One rewriting of one template. A value that is no single term is assigned first, and read by that name. */
class Rewriting {
  private readonly assigned = new Map<string, string>();
  private assignments = '';
  private readonly template: string;
  /** Known once it has run. */
  readsSource = false;

  constructor(
    template: string,
    private readonly node: ManifestNode,
    private readonly renaming: Renaming,
  ) {
    // With its only tag gone, a condition would be read as an expression.
    const mayShrink = kindOf(node) !== 'condition';
    this.template = withoutKnownIfs(template, (name) => {
      const given = renaming.given.get(name);
      return mayShrink && given && 'value' in given ? Boolean(given.value) : undefined;
    });
  }

  run(): string {
    const { template } = this;
    let result = '';
    let at = 0;
    for (const reference of referencesIn(template)) {
      if (reference.root !== 'input' && reference.root !== 'data') continue;

      const { begin, end, text } = this.replacement(reference);
      result += template.slice(at, begin) + text;
      at = end;
    }
    result += template.slice(at);
    if (!this.assignments) return result;

    // Before the first template, which is outside any "if", but after what an address or a path starts with.
    const anchor = kindOf(this.node) === 'path' ? (PATH_ANCHOR.exec(result)?.[0].length ?? 0) : 0;
    const first = anchor + templateStart(result.slice(anchor));
    return result.slice(0, first) + this.assignments + result.slice(first);
  }

  private replacement(reference: Reference): { begin: number; end: number; text: string } {
    const { root, name = '', begin, end } = reference;
    const source = root === 'data' ? this.renaming.sources.get(name) : undefined;
    const given = root === 'input' ? this.renaming.given.get(name) : undefined;
    if (source) this.readsSource = true;
    // The check has refused any other name. Were one to get past it, it still must not reach outside.
    if (!given) return { begin, end, text: source ? `data.${source}` : 'nil' };

    const before = this.template.slice(0, begin).trimEnd();
    const opening = before.endsWith('{{') && this.template.slice(before.length - '{{'.length, begin);
    const closing = /^\s*\}\}/.exec(this.template.slice(end))?.[0];
    const text = opening && closing ? this.inPlace(given) : undefined;
    if (opening && closing && text !== undefined)
      return { begin: begin - opening.length, end: end + closing.length, text };
    return { begin, end, text: this.term(name, given, reference) };
  }

  /** What can stand for a whole `{{ input.NAME }}`. */
  private inPlace(given: Given): string | undefined {
    if ('value' in given) return asOwnText(String(valueOf(given, this.renaming)), this.node);
    // A brace at its end could join the part's next one, and start a template that nobody wrote.
    return isPlain(this.node) && !given.template.endsWith('{') ? given.template : undefined;
  }

  private term(name: string, given: Given, { end, through }: Reference): string {
    if ('template' in given) return given.variable ?? this.assign(name, given, given.expressions);

    const value = constant(valueOf(given, this.renaming));
    return end === through ? value : this.assign(name, given, [value]);
  }

  private assign(name: string, given: Given, expressions: string[]): string {
    const known = this.assigned.get(name);
    if (known) return known;
    if (kindOf(this.node) === 'source')
      throw new PartValueError(
        given.place,
        t(
          'The part picks a list\'s rows by "{name}", so give it plain text or one {sample} with no filter.',
          { name, sample: '{{ name }}' },
        ),
      );

    const variable = this.unusedName(name);
    const [first = '""', ...rest] = expressions;
    const terms = rest.map((expression, at) => {
      if (/^("[^"]*"|[^\s|]+)$/.test(expression)) return expression;

      const piece = this.unusedName(`${name}${JOINER}${at + 2}`);
      this.assignments += `{% assign ${piece} = ${expression} %}`;
      return piece;
    });
    this.assignments += `{% assign ${variable} = ${[first, ...terms].join(' | append: ')} %}`;
    this.assigned.set(name, variable);
    return variable;
  }

  private unusedName(wanted: string): string {
    let name = `with${JOINER}${wanted}`;
    while (this.template.includes(name)) name += JOINER;
    return name;
  }
}

function startOf(name: string, given: Fixed | Computed, node: ManifestNode): string {
  if ('template' in given) {
    const reads = given.input === undefined ? inputAtStart(given.template)?.rest : '';
    if (given.template.endsWith('{'))
      throw new PartValueError(
        given.place,
        t('"{name}" ends in a brace, which would be read as a template. Remove it.', { name }),
      );
    if (node.schema['x-template'] || !isTemplate(reads ?? given.template)) return given.template;
    throw new PartValueError(
      given.place,
      t(
        'The part starts {type, select, url {an address} other {a path}} with "{name}" where templates are not filled in. Write it out, or start it with an input.',
        { type: given.type, name },
      ),
    );
  }

  const start = String(given.value);
  if (!start)
    throw new PartValueError(
      given.place,
      t(
        'The part starts {type, select, url {an address} other {a path}} with "{name}", so it cannot be empty. Give it a value under "with".',
        { type: given.type, name },
      ),
    );
  if (given.type !== 'url' && /\{([{%]|$)/.test(start))
    throw new PartValueError(
      given.place,
      t('The braces in the path for "{name}" would be read as a template. Rename it.', { name }),
    );
  return start;
}

function rewriteLocation(text: string, node: ManifestNode, renaming: Renaming): string {
  const rewrite = (template: string): string => new Rewriting(template, node, renaming).run();
  const { name = '', rest = '' } = inputAtStart(text) ?? {};
  const given = renaming.given.get(name);
  if (!given || !isPlace(given)) return rewrite(text);

  const start = startOf(name, given, node);
  if (given.type === 'url' && 'value' in given) return joinAddress(start, rewrite(rest));
  return (rest.startsWith('/') ? start.replace(/\/+$/, '') : start) + rewrite(rest);
}

/** With nothing left in it that can change, a template is just its text. */
export function simplified(template: string): string {
  if (inspect(template).variables.length || /\|\s*date/.test(template)) return template;

  const text = display(template, {});
  return isTemplate(text) ? template : text;
}

/** An option's text for one use. Values that were given stay text: none is ever read as a template. */
export function rewrite(node: ManifestNode, renaming: Renaming): string {
  const text = String(node.value);
  const kind = kindOf(node);
  if (kind === 'sourceName') return renaming.sources.get(text) ?? text;
  if (text && (kind === 'condition' || kind === 'source')) {
    const template = new Rewriting(asCondition(text), node, renaming).run();
    return kind === 'source' ? template.slice('{{ '.length, -' }}'.length) : template;
  }

  if (!isTemplate(text)) return text;
  if (STARTED_BY_PLACE.includes(kind)) return rewriteLocation(text, node, renaming);
  if (!node.schema['x-template']) return text;

  const rewriting = new Rewriting(text, node, renaming);
  const template = rewriting.run();
  const maySimplify = isPlain(node) && template !== text && !rewriting.readsSource;
  return maySimplify ? renaming.simplify(template) : template;
}
