import { formatPath, isWithin, type Edit, type Path, type Value } from '../../../base/edits';
import { flatten, parentOf, type Branch } from './tree';

/** What is being placed: a widget that is there already, or a new one. */
export type DragPayload = { from: Path } | { value: Value };

export type DropPosition =
  /** A place in a list, or with no index the room for one widget. */
  | { path: Path; index?: number }
  /** Side by side with this widget, in a new row. */
  | { beside: Path; side: 'before' | 'after' };

export interface MovePlan {
  edits: Edit[];
  /** The path that the widget then has. */
  newPath: Path;
}

/** A path, once the list that `entry` is in has grown or shrunk at that entry. */
function shifted(path: Path, entry: Path, by: 1 | -1): Path {
  const depth = entry.length - 1;
  const at = entry[depth];
  const step = path[depth];
  if (typeof at !== 'number' || typeof step !== 'number' || !isWithin(path, entry.slice(0, -1))) return path;
  return step > at || (step === at && by > 0) ? path.with(depth, step + by) : path;
}

function put(payload: DragPayload, path: Path, index?: number): MovePlan {
  const newPath = index === undefined ? path : [...path, index];
  if ('from' in payload)
    return {
      edits: [{ op: 'move', from: payload.from, path, index }],
      newPath: shifted(newPath, payload.from, -1),
    };

  const { value } = payload;
  return {
    edits: [index === undefined ? { op: 'set', path, value } : { op: 'add', path, index, value }],
    newPath,
  };
}

function putBeside(payload: DragPayload, beside: Path, index: number, neighbour: Value): MovePlan {
  const at = beside.at(-1);
  const items = [...beside, 'items'];
  // A slot for one widget is not a list, so the row replaces the widget and gets a copy of it.
  if (typeof at !== 'number') {
    const { edits, newPath } = put(payload, items, index);
    return {
      edits: [{ op: 'set', path: beside, value: { type: 'row', items: [neighbour] } }, ...edits],
      newPath,
    };
  }

  const list = beside.slice(0, -1);
  const { edits, newPath } = put(payload, items, index);
  const wrap: Edit[] = [
    { op: 'add', path: list, index: at, value: { type: 'row' } },
    { op: 'move', from: [...list, at + 1], path: items, index: 0 },
  ];
  return { edits: [...wrap, ...edits], newPath };
}

/** Gives no plan if the widget would stay where it is, or go into itself. */
export function planFor(
  payload: DragPayload,
  target: DropPosition,
  valueAt: (path: Path) => unknown,
): MovePlan | undefined {
  const from = 'from' in payload ? payload.from : undefined;
  if ('beside' in target) {
    const { beside, side } = target;
    if (from && (isWithin(beside, from) || isWithin(from, beside))) return undefined;
    return putBeside(payload, beside, side === 'before' ? 0 : 1, valueAt(beside) as Value);
  }

  const { path, index } = target;
  if (!from) return put(payload, path, index);

  const inSameList = formatPath(from.slice(0, -1)) === formatPath(path);
  const stays = inSameList && index !== undefined && [index, index - 1].includes(Number(from.at(-1)));
  return stays || isWithin(path, from) ? undefined : put(payload, path, index);
}

/** The end of a place or a container. Where there is room for only one, the two share a row. */
export function endOf({ holds, children }: Branch): DropPosition | undefined {
  const [only] = children;
  if (!holds) return undefined;
  if (holds.many) return { path: holds.path, index: children.length };
  if (!only) return { path: holds.path };
  return (only.type === 'row' && endOf(only)) || { beside: only.path, side: 'after' };
}

export function nextTo({ path }: Branch, side: 'before' | 'after'): DropPosition {
  const at = path.at(-1);
  if (typeof at !== 'number') return { beside: path, side };
  return { path: path.slice(0, -1), index: side === 'before' ? at : at + 1 };
}

/** Where a new widget goes: into what is selected, or after it, or else at the end of Home. */
export function defaultTarget(outline: Branch[], selected: Branch | undefined): DropPosition {
  const home = flatten(outline).find(({ type, kind }) => kind === 'place' && type === 'home');
  const branch = selected ?? home;
  if (!branch) return { path: ['home'], index: 0 };

  const parent = parentOf(outline, branch);
  return (
    endOf(branch) ?? (parent && !parent.holds?.many ? endOf(parent) : undefined) ?? nextTo(branch, 'after')
  );
}

/** One step up or down the outline, which leads into and out of rows, and on to the next page or place. */
export function stepFrom(
  outline: Branch[],
  moving: Branch,
  by: 1 | -1,
  { compact }: { compact: boolean },
): DropPosition | undefined {
  const HERE = undefined;

  const stopsIn = (branch: Branch): (DropPosition | typeof HERE)[] => {
    const { holds, children } = branch;
    if (branch.key === moving.key) return [HERE];
    if (!holds || (branch.compact && !compact)) return [];
    if (!holds.many) return children.length ? children.flatMap(stopsIn) : [{ path: holds.path }];

    const own = children.findIndex(({ key }) => key === moving.key);
    const gap = (index: number): DropPosition[] =>
      own >= 0 && [own, own + 1].includes(index) ? [] : [{ path: holds.path, index }];
    return [...children.flatMap((child, at) => [...gap(at), ...stopsIn(child)]), ...gap(children.length)];
  };

  const stops = outline.flatMap(stopsIn);
  return stops[stops.indexOf(HERE) + by];
}
