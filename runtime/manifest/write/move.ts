import { formatPath, isWithin, type Path } from '../../base/edits';
import { Refusal } from '../../base/errors';
import { isRecord } from '../../base/text';
import { deref } from '../schema';
import { withValue } from './meaning';
import { insert, put } from './put';
import {
  entriesAt,
  indexIn,
  inherited,
  isList,
  nameOf,
  nextStop,
  ownWith,
  stopsTo,
  wrapped,
  type Stop,
} from './route';
import { origin } from './syntax';
import { lift, take, unload, untie, withDash } from './take';
import type { EditableDocument } from './editable-document';

/** A path as it is once the entry at `gone` has left its list. */
function without(path: Path, gone: Path): Path {
  const depth = gone.length - 1;
  const comesLater = isWithin(path, gone.slice(0, -1)) && Number(path[depth]) > Number(gone[depth]);
  return comesLater ? path.with(depth, Number(path[depth]) - 1) : path;
}

/** A path as it is once an entry has come in at `added`. */
function withOneMore(path: Path, added: Path): Path {
  const depth = added.length - 1;
  const comesLater = isWithin(path, added.slice(0, -1)) && Number(path[depth]) >= Number(added[depth]);
  return comesLater ? path.with(depth, Number(path[depth]) + 1) : path;
}

/** Takes the value out, writes it afresh in its new place, and then puts its author's own text there. */
function carry(piece: EditableDocument, from: Path, landing: Path, { toList }: { toList: boolean }): void {
  const { own: value } = piece.at(from);
  const left = withValue(piece.top.own, from, undefined);
  const place = toList ? landing.slice(0, -1) : landing;
  const index = Number(landing.at(-1));
  const stop = place.reduce<Stop>((outer, step) => nextStop(outer, step), { ...piece.top, own: left });

  const stops = stopsTo(stop);
  const whole = toList ? (Array.isArray(stop.own) ? stop.own : []).toSpliced(index, 0, value) : value;
  const values = ownWith(stops, whole);
  const places = [from.slice(0, -1), withOneMore(place, from), landing];

  piece.splice({ values, places }, (start) => {
    const sheet = withDash(start.options.wary ? untie(start, from) : start, from);
    const written = sheet.at(from);
    const cargo = written && lift(sheet, written);
    const emptied = take(sheet, from, { moving: true });
    const filled =
      toList && stop.own !== undefined
        ? insert(emptied, place, index, value)
        : put(emptied, place, (depth) => wrapped(stops.slice(depth), whole));
    return cargo ? unload(filled, landing, cargo) : filled;
  });
}

/** Gives the path that the value then has. */
export function move(piece: EditableDocument, fromPath: Path, toPath: Path, at: number | undefined): Path {
  const source = piece.at(fromPath);
  const target = piece.at(toPath);
  const { outer = piece.top, held: value } = source;
  const toList = isList(target) && deref(source.option).type !== 'array';
  const entries = entriesAt(target);
  const index = toList ? [indexIn(target, at ?? entries.length, { spare: 1 })] : [];

  if (value === undefined) throw new Refusal(`${nameOf(source)} is empty, so there is nothing to move.`);
  if (!toList && formatPath(target.path) === formatPath(source.path)) return source.path;
  if (isWithin(target.path, source.path) || (!toList && isWithin(source.path, target.path)))
    throw new Refusal(`${nameOf(source)} cannot be moved into itself, or in place of what holds it.`);
  const option = (toList && deref(target.option).items) || target.option;
  if (isRecord(value) && deref(option) !== deref(source.option))
    throw new Refusal(`${nameOf(source)} is not of the kind that ${nameOf(target)} holds.`);

  const landing = isList(outer)
    ? without([...target.path, ...index], source.path)
    : [...target.path, ...index];
  if (toList && formatPath(landing) === formatPath(source.path)) return landing;
  if (toList && formatPath(outer.path) === formatPath(target.path) && piece.isWhole(target)) {
    const rest = entries.toSpliced(Number(source.path.at(-1)), 1);
    const reordered = rest.toSpliced(Number(landing.at(-1)), 0, value);
    piece.write(piece.adopt(target.path), reordered, reordered);
    return landing;
  }
  piece.adopt(outer.path);
  piece.adopt(target.path);
  if (piece.at(source.path).own === undefined) throw inherited(source);

  const { sheet } = piece;
  const [left, entered] = [outer, target].map(({ path }) => sheet.at(path)?.slot);
  if (
    toList &&
    isList(outer) &&
    left &&
    entered &&
    formatPath(outer.path) !== formatPath(target.path) &&
    origin(left) === origin(entered)
  )
    throw new Refusal(`${nameOf(outer)} and ${nameOf(target)} are one list, which an anchor repeats.`);

  carry(piece, source.path, landing, { toList });
  if (!isWithin(landing, outer.path)) piece.tidy(toList ? withOneMore(outer.path, landing) : outer.path);
  return landing;
}
