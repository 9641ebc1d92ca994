import { readdirSync } from 'node:fs';
import { until } from './files';

export const WHITE = 0xffffff;
/** Of the frame that GTK draws round a view that would take a drop. */
const DROP_GREEN = 0x4e9a06;

/** Waits until Thunar shows the folder's first icon, if it has one. `accepts` then says whether it would take a drop. */
export async function folderShown({ row }, path, { first, blank }) {
  const hasIcon = () => {
    const [beside, ...across] = row(first.y, first.x - 48, 64);
    return beside === WHITE && across.some((color) => color !== WHITE);
  };

  if (readdirSync(path).length) await until(hasIcon, 'Thunar to draw its first icon');
  return { first, blank, accepts: () => row(blank.y).includes(DROP_GREEN) };
}
