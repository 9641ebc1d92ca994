// Where the preview has drawn each line of the outline, and what a point on it stands for.
import { contains, type Box, type Landing, type PointerPosition } from '../layout/drag';
import { endOf, nextTo } from '../layout/moves';
import { parentOf, type Branch } from '../layout/tree';

/** The share of a card's width, at either end, that means "side by side with it". */
const SIDE_SHARE = 0.2;
/** Along the top and bottom of a row, this many pixels mean above or below the whole of it. */
const ROW_EDGE = 8;
const HALF_GAP = 4;

export interface Scene {
  root: HTMLElement;
  outline: Branch[];
  widgetIds: Record<string, string>;
  /** The pages that have a tab, and the one that is shown. */
  pages: Branch[];
  shown?: Branch;
}

const REGIONS: Record<string, string | undefined> = {
  leading: '.pill > .side:first-child',
  trailing: '.pill > .side:last-child',
  topBar: '.panel > header',
};

/** A widget that stores something has one id in the pill and on its page, so each is sought in its own place. */
export function elementOf({ root, widgetIds }: Scene, { path, key }: Branch): HTMLElement | null {
  const region = REGIONS[String(path[path[0] === 'compact' ? 1 : 0])] ?? '.panel > .body';
  return root.querySelector(`${region} [data-id="${CSS.escape(widgetIds[key] ?? '')}"]`);
}

const boxIn = ({ root }: Scene, selector: string): DOMRect | undefined =>
  root.querySelector(selector)?.getBoundingClientRect();

function boxOf(scene: Scene, branch: Branch): Box | undefined {
  if (branch.kind === 'widget') return elementOf(scene, branch)?.getBoundingClientRect();
  if (branch.type === 'topBar') return boxIn(scene, '.panel > header');
  if (!branch.compact) return branch === scene.shown ? boxIn(scene, '.panel') : undefined;

  const pill = boxIn(scene, '.pill');
  if (!pill) return undefined;
  const width = pill.width / 2;
  return { x: branch.type === 'leading' ? pill.x : pill.x + width, y: pill.y, width, height: pill.height };
}

/** The innermost of these, or of what is in them, that lies under the point. */
function innermost(scene: Scene, branches: Branch[], point: PointerPosition): Branch | undefined {
  const isHit = (branch: Branch): boolean => {
    const box = boxOf(scene, branch);
    return Boolean(box && contains(box, point));
  };
  for (const branch of branches) {
    const found = innermost(scene, branch.children, point);
    if (found) return found;
  }
  return branches.find(isHit);
}

function tabAt(scene: Scene, point: PointerPosition): { page: Branch; box: Box } | undefined {
  const boxes = [...scene.root.querySelectorAll('[role="tab"]')].map((tab) => tab.getBoundingClientRect());
  const at = boxes.findIndex((box) => contains(box, point));
  const [page, box] = [scene.pages[at], boxes[at]];
  return page && box && { page, box };
}

export const branchUnder = (scene: Scene, point: PointerPosition): Branch | undefined =>
  tabAt(scene, point)?.page ?? innermost(scene, scene.outline, point);

function edge(box: Box, side: 'before' | 'after', { across }: { across: boolean }): Box {
  const isBefore = side === 'before';
  if (across)
    return {
      x: isBefore ? box.x - HALF_GAP : box.x + box.width + HALF_GAP,
      y: box.y,
      width: 0,
      height: box.height,
    };
  return {
    x: box.x,
    y: isBefore ? box.y - HALF_GAP : box.y + box.height + HALF_GAP,
    width: box.width,
    height: 0,
  };
}

function landingBy(scene: Scene, widget: Branch, point: PointerPosition): Landing | undefined {
  const parent = parentOf(scene.outline, widget);
  const box = boxOf(scene, widget);
  if (!parent || !box) return undefined;

  const { compact } = widget;
  const along = (point.x - box.x) / box.width;
  const leftOrRight = along < 0.5 ? 'before' : 'after';
  const isOnEdge = Math.min(point.y - box.y, box.y + box.height - point.y) < ROW_EDGE;
  if (parent.type === 'row' && isOnEdge && !compact) return landingBy(scene, parent, point);
  if (parent.type === 'row' || compact)
    return { target: nextTo(widget, leftOrRight), mark: edge(box, leftOrRight, { across: true }), compact };

  if (widget.type !== 'row' && !isOnEdge && Math.min(along, 1 - along) < SIDE_SHARE) {
    const width = box.width / 2;
    const mark = { x: leftOrRight === 'before' ? box.x : box.x + width, y: box.y, width, height: box.height };
    return { target: { beside: widget.path, side: leftOrRight }, mark, compact };
  }

  const side = point.y < box.y + box.height / 2 ? 'before' : 'after';
  return { target: nextTo(widget, side), mark: edge(box, side, { across: false }), compact };
}

function distance({ x, y, width, height }: Box, point: PointerPosition): number {
  return Math.hypot(
    Math.max(x - point.x, point.x - x - width, 0),
    Math.max(y - point.y, point.y - y - height, 0),
  );
}

export function landingAt(scene: Scene, point: PointerPosition): Landing | undefined {
  const tab = tabAt(scene, point);
  const branch = tab?.page ?? innermost(scene, scene.outline, point);
  if (!branch) return undefined;
  if (!branch.holds) return landingBy(scene, branch, point);

  // In the gap between two widgets, the nearer decides.
  const [nearest] = branch.children
    .flatMap((child) =>
      [boxOf(scene, child) ?? []].flat().map((box) => ({ child, away: distance(box, point) })),
    )
    .sort((one, other) => one.away - other.away);
  if (nearest && !tab && !branch.compact) return landingBy(scene, nearest.child, point);

  const target = endOf(branch);
  const mark = tab?.box ?? boxOf(scene, branch);
  return target && mark && { target, mark, compact: branch.compact };
}
