import { formatPath, isWithin, type Path } from '../../base/edits';
import { Refusal } from '../../base/errors';
import { t } from '../../base/messages';
import { isRecord } from '../../base/text';
import { deref } from '../schema';
import { inlineAlias, transferAnchor } from './anchors';
import { blockEntryLines } from './block-splices';
import {
  childCursor,
  cursorsTo,
  entriesAt,
  indexIn,
  inheritedRefusal,
  isList,
  ownValuesWith,
  quotedPath,
  wrapped,
  type Cursor,
} from './cursor';
import { deleteValue } from './delete-value';
import type { EditableDocument } from './editable-document';
import { expandToList } from './expand-short-forms';
import { below, insertion } from './lines';
import { copyAsWritten, type OutputNode } from './output-node';
import { SpliceFailure, type SourceText } from './source-text';
import { inFlow, resolveAlias, withDescendants, type SyntaxEntry } from './syntax-tree';
import type { ValueNode } from './value-tree';
import { withValue } from './values';
import { insert, writeValue } from './write-value';

/** A value that is being moved, as its author wrote it. */
interface MovedValue {
  /** Its own lines, if it is an entry with a dash. */
  lines?: string[];
  output: OutputNode;
  /** The comment at the end of a value that takes one line. */
  beside?: string;
  comments: string[];
}

const hasDash = ({ owner }: SyntaxEntry): boolean => owner?.kind === 'list' && owner.style === 'block';

/** Rewrites the aliases that link a value to the rest of the file, so that it can move anywhere. */
function detachAliases(source: SourceText, path: Path): SourceText {
  const node = source.at(path);
  const moving = node ? withDescendants(node.entry) : [];
  const rewritten = transferAnchor(source, moving) ?? inlineAlias(source, moving);
  return rewritten ? detachAliases(rewritten, path) : source;
}

/** Gives a list's only entry a dash if it has none, so that its lines and comments can be moved as they are. */
function withDash(source: SourceText, path: Path): SourceText {
  const node = source.at(path);
  const isBeneath = node?.role === 'only' && source.lines.startsLine(node.entry.value.from);
  return isBeneath && node.parent ? expandToList(source, node.parent) : source;
}

function copyWithComments({ lines }: SourceText, { entry, role }: ValueNode): MovedValue | undefined {
  if (role === 'word') return undefined;

  const isAlone =
    role === 'own' && lines.startsLine(entry.from) && /^[\s,]*(#|$)/.test(lines.after(entry.to));
  const range = isAlone
    ? { from: lines.top(entry), to: inFlow(entry) ? lines.end(entry.to) : lines.bottom(entry) }
    : entry.value;
  const comments = lines.comments(entry, range);
  const beside =
    isAlone && lines.sameLine(entry.from, entry.to) ? /#.*/.exec(lines.after(entry.to))?.[0] : undefined;
  return {
    lines: role === 'own' && hasDash(entry) ? blockEntryLines(lines, entry) : undefined,
    output: copyAsWritten(role === 'own' ? entry : resolveAlias(entry), lines),
    beside,
    comments: beside ? comments.toSpliced(comments.lastIndexOf(beside), 1) : comments,
  };
}

/** Replaces the newly printed value at a path with the author's own text and comments. */
function pasteWithComments(source: SourceText, path: Path, copied: MovedValue): SourceText {
  const node = source.at(path);
  if (!node) throw new SpliceFailure();

  const { entry, role } = node;
  const { lines } = source;
  if (copied.lines && role === 'own' && hasDash(entry) && lines.startsLine(entry.from)) {
    const text = below(copied.lines, lines.margin(entry)).slice(1);
    return source.splice([{ from: lines.start(entry.from), to: entry.to, text }]);
  }
  const filled = role === 'own' ? source.replace(entry, copied.output) : source;
  const { from, to } = filled.at(path)?.entry ?? entry;
  const staysBeside = copied.beside && /^,?$/.test(filled.lines.after(to));
  const above = staysBeside || !copied.beside ? copied.comments : [...copied.comments, copied.beside];

  // If the line holds several entries in flow style, the comments go above it.
  const start = filled.lines.start(from);
  const margin = /^\s*/.exec(filled.lines.before(from))?.[0] ?? '';
  return filled.splice([
    insertion(start, above.map((comment) => `${margin}${comment}\n`).join('')),
    insertion(filled.lines.end(to), staysBeside ? ` ${copied.beside}` : ''),
  ]);
}

/** What a path becomes when the entry at `gone` is removed from its list. */
function afterRemoval(path: Path, gone: Path): Path {
  const depth = gone.length - 1;
  const comesLater = isWithin(path, gone.slice(0, -1)) && Number(path[depth]) > Number(gone[depth]);
  return comesLater ? path.with(depth, Number(path[depth]) - 1) : path;
}

/** What a path becomes when an entry is inserted at `added`. */
function afterInsertion(path: Path, added: Path): Path {
  const depth = added.length - 1;
  const comesLater = isWithin(path, added.slice(0, -1)) && Number(path[depth]) >= Number(added[depth]);
  return comesLater ? path.with(depth, Number(path[depth]) + 1) : path;
}

/** Deletes the value, prints it in its new place, and then replaces that with the author's own text. */
function moveText(
  document: EditableDocument,
  from: Path,
  destination: Path,
  { toList }: { toList: boolean },
): void {
  const { own: value } = document.at(from);
  const left = withValue(document.root.own, from, undefined);
  const place = toList ? destination.slice(0, -1) : destination;
  const index = Number(destination.at(-1));
  const cursor = place.reduce<Cursor>((parent, step) => childCursor(parent, step), {
    ...document.root,
    own: left,
  });

  const cursors = cursorsTo(cursor);
  const whole = toList ? (Array.isArray(cursor.own) ? cursor.own : []).toSpliced(index, 0, value) : value;
  const values = ownValuesWith(cursors, whole);
  const places = [from.slice(0, -1), afterInsertion(place, from), destination];

  document.splice({ values, places }, (start) => {
    const source = withDash(start.options.conservative ? detachAliases(start, from) : start, from);
    const node = source.at(from);
    const copied = node && copyWithComments(source, node);
    const emptied = deleteValue(source, from, { moving: true });
    const filled =
      toList && cursor.own !== undefined
        ? insert(emptied, place, index, value)
        : writeValue(emptied, place, (depth) => wrapped(cursors.slice(depth), whole));
    return copied ? pasteWithComments(filled, destination, copied) : filled;
  });
}

/** Returns the value's new path. */
export function moveValue(
  document: EditableDocument,
  fromPath: Path,
  toPath: Path,
  at: number | undefined,
): Path {
  const moved = document.at(fromPath);
  const target = document.at(toPath);
  const { parent = document.root, effective: value } = moved;
  const toList = isList(target) && deref(moved.option).type !== 'array';
  const entries = entriesAt(target);
  const index = toList ? [indexIn(target, at ?? entries.length, { spare: 1 })] : [];

  if (value === undefined)
    throw new Refusal(t('{path} is empty, so there is nothing to move.', { path: quotedPath(moved) }));
  if (!toList && formatPath(target.path) === formatPath(moved.path)) return moved.path;
  if (isWithin(target.path, moved.path) || (!toList && isWithin(moved.path, target.path)))
    throw new Refusal(
      t('{path} cannot be moved into itself, or in place of what holds it.', { path: quotedPath(moved) }),
    );
  const option = (toList && deref(target.option).items) || target.option;
  if (isRecord(value) && deref(option) !== deref(moved.option))
    throw new Refusal(
      t('{path} is not of the kind that {target} holds.', {
        path: quotedPath(moved),
        target: quotedPath(target),
      }),
    );

  const destination = isList(parent)
    ? afterRemoval([...target.path, ...index], moved.path)
    : [...target.path, ...index];
  if (toList && formatPath(destination) === formatPath(moved.path)) return destination;
  if (toList && formatPath(parent.path) === formatPath(target.path) && document.isScalarList(target)) {
    const rest = entries.toSpliced(Number(moved.path.at(-1)), 1);
    const reordered = rest.toSpliced(Number(destination.at(-1)), 0, value);
    document.write(document.copyInheritedList(target.path), reordered, reordered);
    return destination;
  }
  document.copyInheritedList(parent.path);
  document.copyInheritedList(target.path);
  if (document.at(moved.path).own === undefined) throw inheritedRefusal(moved);

  const { source } = document;
  const [left, entered] = [parent, target].map(({ path }) => source.at(path)?.entry);
  if (
    toList &&
    isList(parent) &&
    left &&
    entered &&
    formatPath(parent.path) !== formatPath(target.path) &&
    resolveAlias(left) === resolveAlias(entered)
  )
    throw new Refusal(
      t('{from} and {to} are one list, which an anchor repeats.', {
        from: quotedPath(parent),
        to: quotedPath(target),
      }),
    );

  moveText(document, moved.path, destination, { toList });
  if (!isWithin(destination, parent.path))
    document.deleteIfEmpty(toList ? afterInsertion(parent.path, destination) : parent.path);
  return destination;
}
