import { isAlias, isMap, isScalar, isSeq, type ParsedNode } from 'yaml';
import { LIMITS, tooDeep } from '../../base/limits';
import { t } from '../../base/messages';
import { Unreadable, type Place, type ProblemCode } from '../../base/problem';

/** A YAML value with every scalar still as it was typed, so that the schema decides what it means. */
export type Node = TextNode | ListNode | MapNode;

export interface TextNode {
  kind: 'text';
  text: string;
  /** Written without quotes. */
  plain: boolean;
  /** A comment that starts right at its "#", and so may have been meant as text. */
  cutOff: boolean;
  /** Without quotes, and running over several lines. */
  folded?: boolean;
  /** A later line of such text that starts with a dash, and so looks like an entry of a list. */
  swallowed?: { text: string; place: Place };
  place: Place;
}
export interface ListNode {
  kind: 'list';
  items: Node[];
  place: Place;
}
export interface MapNode {
  kind: 'map';
  entries: MapEntry[];
  place: Place;
}
export interface MapEntry {
  key: string;
  place: Place;
  value: Node;
  /** Written with no colon, which braces allow. */
  bare?: boolean;
}

export const textNode = (text: string, place: Place): TextNode => ({
  kind: 'text',
  text,
  plain: true,
  cutOff: false,
  place,
});
export const isEmpty = (node: Node): boolean => node.kind === 'text' && node.plain && node.text === '';

/** Converts the parser's nodes, following aliases and merge keys within the limits. */
export function buildTree(root: ParsedNode, source: string, placeOf: (offset: number) => Place): Node {
  const anchors = new Map<string, { node: Node; values: number; text: number; height: number }>();
  const spent = { values: 0, text: 0, deepest: 0 };
  const refuse = (code: ProblemCode, reason: string, { line, column }: Place): never => {
    throw new Unreadable(code, reason, line, column);
  };

  function follow(name: string, place: Place, depth: number): Node {
    const target =
      anchors.get(name) ??
      refuse(
        'syntax',
        t('The alias "*{name}" comes before its "&{name}" is complete. Move it below.', { name }),
        place,
      );
    spent.values += target.values;
    spent.text += target.text;
    spent.deepest = Math.max(spent.deepest, depth + target.height);
    if (spent.values > LIMITS.expandedValues || spent.text > LIMITS.expandedText) {
      refuse(
        'limit',
        t('The aliases in this file repeat too much: the limit is 100,000 values or 4 MB. Use fewer.'),
        place,
      );
    }
    return spent.deepest > LIMITS.depth ? refuse('limit', tooDeep(), place) : target.node;
  }

  function merged(entries: MapEntry[]): MapEntry[] {
    const own = entries.filter(({ key }) => key !== '<<');
    const seen = new Set(own.map(({ key }) => key));
    const inherited = entries
      .flatMap(({ key, value }) => (key !== '<<' ? [] : value.kind === 'list' ? value.items : [value]))
      .flatMap((base) =>
        base.kind === 'map'
          ? base.entries
          : refuse('syntax', t('"<<" needs the alias of a group of options.'), base.place),
      );
    return [...own, ...inherited.filter(({ key }) => !seen.has(key) && seen.add(key))];
  }

  function shape(node: ParsedNode, place: Place, depth: number): Node {
    if (isSeq(node))
      return { kind: 'list', place, items: node.items.map((item) => convert(item, place, depth + 1)) };
    if (isMap(node)) {
      const entries = node.items.map((pair): MapEntry => {
        const key = convert(pair.key, place, depth + 1);
        if (key.kind !== 'text')
          return refuse(
            'syntax',
            t('A key must be a word. If this is text, put quotes round it.'),
            key.place,
          );
        const value = convert(pair.value, key.place, depth + 1);
        return { key: key.text, place: key.place, value, ...(!pair.value && { bare: true }) };
      });
      return { kind: 'map', place, entries: merged(entries) };
    }
    const text = isScalar(node) ? node.source : '';
    const plain = isScalar(node) && node.type === 'PLAIN';
    spent.text += text.length;
    const cutOff = plain && /^ *#[^\s#]/.test(source.slice(node.range[1], node.range[1] + 4));
    const typed = plain ? source.slice(node.range[0], node.range[1]) : '';
    const dashed = /(\n *)- +(.*)/.exec(typed);
    const swallowed = dashed
      ? { text: dashed[2] ?? '', place: placeOf(node.range[0] + dashed.index + (dashed[1]?.length ?? 0)) }
      : undefined;
    return { kind: 'text', text, plain, cutOff, folded: typed.includes('\n'), swallowed, place };
  }

  function convert(node: ParsedNode | null, near: Place, depth: number): Node {
    if (!node) return textNode('', near);
    const place = placeOf(node.range[0]);
    if (depth > LIMITS.depth) refuse('limit', tooDeep(), place);
    if (isAlias(node)) return follow(node.source, place, depth);
    const before = { ...spent };
    spent.values++;
    spent.deepest = depth;
    const built = shape(node, place, depth);
    if (node.anchor) {
      const size = { values: spent.values - before.values, text: spent.text - before.text };
      anchors.set(node.anchor, { node: built, ...size, height: spent.deepest - depth });
    }
    spent.deepest = Math.max(spent.deepest, before.deepest);
    return built;
  }

  return convert(root, placeOf(0), 0);
}
