import { formatPath, type Path } from '../../../base/edits';
import { t } from '../../../base/messages';
import type { Manifest } from '../../../base/types';
import { childOf, definition, schemaFor } from '../forms/schema';
import { summaryOf } from '../forms/summary';
import { titleOf } from '../forms/labels';
import { readableName } from '../parts/inputs';

/** A line of the outline: a widget, or a place for widgets. */
export interface Branch {
  path: Path;
  key: string;
  kind: 'place' | 'page' | 'widget';
  /** The widget's type, `part`, or the name of the place. */
  type: string;
  title: string;
  detail: string;
  depth: number;
  /** Where its widgets are: a list, or room for just one. */
  holds?: { path: Path; many: boolean };
  /** Only what has a compact form fits inside it. */
  compact: boolean;
  children: Branch[];
}

/** A part is assumed to fit, since that is only known once it is loaded. */
export function fitsCompact(widget: unknown): boolean {
  const inner = [childOf(widget, 'items') ?? []].flat();
  const isPart = childOf(widget, 'use') !== undefined;
  return (
    isPart || (Boolean(schemaFor(definition('widget'), widget)['x-compact']) && inner.every(fitsCompact))
  );
}

const partTitle = (use: string): string => readableName(use.replace(/^.*[/\\]|(\.part)?\.ya?ml$/gi, ''));

function widgetBranch(widget: unknown, path: Path, parent: Pick<Branch, 'depth' | 'compact'>): Branch {
  const schema = schemaFor(definition('widget'), widget);
  const use = childOf(widget, 'use');
  const type = use === undefined ? String(childOf(widget, 'type')) : 'part';
  const isContainer = Boolean(schema.properties?.items?.items?.$ref);
  const own = { depth: parent.depth + 1, compact: parent.compact };
  const items = isContainer ? [childOf(widget, 'items') ?? []].flat() : [];

  return {
    ...own,
    path,
    key: formatPath(path),
    kind: 'widget',
    type,
    title: use === undefined ? titleOf(schema) : partTitle(String(use)),
    detail:
      use === undefined
        ? summaryOf(schema, widget)
        : String(Object.values(childOf(widget, 'with') ?? {})[0] ?? ''),
    holds: isContainer ? { path: [...path, 'items'], many: true } : undefined,
    children: items.map((item, at) => widgetBranch(item, [...path, 'items', at], own)),
  };
}

function place(manifest: Manifest, about: Pick<Branch, 'type' | 'title' | 'compact'>, holds: Path): Branch {
  const held = holds.reduce<unknown>(childOf, manifest);
  const many = Array.isArray(held);
  const own = { ...about, depth: 0 };
  const children = [held ?? []]
    .flat()
    .map((item, at) => widgetBranch(item, many ? [...holds, at] : holds, own));

  // A place for one widget has that widget's path, so it needs a different key.
  return {
    ...own,
    path: holds,
    key: `${formatPath(holds)}:`,
    kind: 'place',
    detail: '',
    holds: { path: holds, many },
    children,
  };
}

export function outlineOf(manifest: Manifest): Branch[] {
  const pages = manifest.pages.map(({ title }, at): Branch => {
    const page = place(manifest, { type: 'page', title, compact: false }, ['pages', at, 'items']);
    return { ...page, kind: 'page', path: ['pages', at], key: formatPath(['pages', at]) };
  });
  return [
    place(manifest, { type: 'leading', title: t('Closed, left'), compact: true }, ['compact', 'leading']),
    place(manifest, { type: 'trailing', title: t('Closed, right'), compact: true }, ['compact', 'trailing']),
    place(manifest, { type: 'topBar', title: t('Top bar'), compact: true }, ['topBar', 'items']),
    place(manifest, { type: 'home', title: t('Home'), compact: false }, ['home']),
    ...pages,
  ];
}

export const flatten = (branches: Branch[]): Branch[] =>
  branches.flatMap((branch) => [branch, ...flatten(branch.children)]);

/** The widget at a path, or else the place. */
export function branchAt(outline: Branch[], path: Path | undefined): Branch | undefined {
  const key = path && formatPath(path);
  return flatten(outline).findLast((branch) => formatPath(branch.path) === key);
}

export const parentOf = (outline: Branch[], { key }: Branch): Branch | undefined =>
  flatten(outline).find(({ children }) => children.some((child) => child.key === key));
