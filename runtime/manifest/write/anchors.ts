import type { Path } from '../../base/edits';
import { copyAsWritten } from './output-node';
import type { SourceText } from './source-text';
import { resolveAlias, withDescendants, type SyntaxEntry } from './syntax-tree';
import { findNode, type ValueNode } from './value-tree';

const targetOf = ({ value }: SyntaxEntry): SyntaxEntry | undefined =>
  value.kind === 'alias' ? value.target : undefined;

/**
 * Call this before entries are deleted. The first alias that refers to one of them takes over its value and its
 * anchor. Returns undefined if no alias does.
 */
export function transferAnchor(source: SourceText, deleted: SyntaxEntry[]): SourceText | undefined {
  if (!deleted.some(({ anchor }) => anchor)) return undefined;

  const gone = new Set<SyntaxEntry | undefined>(deleted);
  const alias = withDescendants(source.root.entry).find(
    (entry) => !gone.has(entry) && gone.has(targetOf(entry)),
  );
  return alias && source.replace(alias, copyAsWritten(resolveAlias(alias), source.lines));
}

/** Call this before entries move, perhaps out of reach of their anchors. Replaces the first such alias by its value. */
export function inlineAlias(source: SourceText, moving: SyntaxEntry[]): SourceText | undefined {
  const alias = moving.find((entry) => targetOf(entry) && !moving.includes(resolveAlias(entry)));
  return (
    alias && source.replace(alias, { ...copyAsWritten(resolveAlias(alias), source.lines), anchor: undefined })
  );
}

function withAncestors(entry: SyntaxEntry | undefined): SyntaxEntry[] {
  return entry ? [entry, ...withAncestors(entry.owner?.parentEntry)] : [];
}

/** The anchors by which a change at this path also shows elsewhere. */
export function anchorsAffecting(source: SourceText, path: Path): string[] {
  const entries: SyntaxEntry[] = [];
  for (let at: ValueNode | undefined = findNode(source.root, path).node; at; at = at.parent)
    entries.push(...withAncestors(at.entry), ...withAncestors(resolveAlias(at.entry)));

  const repeated = new Set(withDescendants(source.root.entry).map(targetOf));
  return [...new Set(entries)].flatMap((entry) => (entry.anchor && repeated.has(entry) ? entry.anchor : []));
}
