import type { Path } from '../../base/edits';
import { transferAnchor } from './anchors';
import { editWords, expandWords } from './expand-short-forms';
import { scalar, type OutputNode } from './output-node';
import { EMPTY_LIST, EMPTY_MAP, SpliceFailure, type SourceText } from './source-text';
import { resolveAlias, withDescendants } from './syntax-tree';
import { variantNameOf, type ValueNode } from './value-tree';

/** Deleting the last option of `move: ~/x` leaves just `move`, unless a comment or an anchor would be lost. */
function collapseToName(source: SourceText, { entry, role, parent }: ValueNode): SourceText | undefined {
  const head = parent && variantNameOf(parent);
  if (head?.form !== 'keyed' || head.entry.owner?.entries.length !== 1) return undefined;

  const isLast = role === 'main' || (entry.owner === head.entry.value && entry.owner.entries.length === 1);
  const losesNothing = !head.entry.anchor && !source.lines.comments(head.body, head.body).length;
  return isLast && losesNothing
    ? source.replace(head.body, scalar(head.entry.key?.text ?? head.name))
    : undefined;
}

/** Deletes the value at a path. With `moving`, its comments and anchors go too, since they are written elsewhere. */
export function deleteValue(source: SourceText, path: Path, { moving = false } = {}): SourceText {
  const node = source.at(path);
  if (!node?.parent || node.role === 'name') throw new SpliceFailure();

  const { entry, role, parent } = node;
  if (role === 'word') {
    const change = (words: string[]): OutputNode[] => words.map(scalar).toSpliced(Number(node.key), 1);
    return editWords(source, parent, change) ?? deleteValue(expandWords(source, node), path, { moving });
  }
  const transferred = moving
    ? undefined
    : transferAnchor(source, withDescendants(entry).slice(role === 'own' ? 0 : 1));
  if (transferred) return deleteValue(transferred, path);

  const named = collapseToName(source, node);
  if (named) return named;
  if (role === 'own') return source.delete(entry, { withComments: moving });
  return source.replace(resolveAlias(entry), role === 'only' ? EMPTY_LIST : EMPTY_MAP);
}
