import { t } from '../../base/messages';
import type { Report } from '../../base/problem';
import type { MapEntry } from '../read/tree';

const slotsOf = (entry?: MapEntry): MapEntry[] => (entry?.value.kind === 'map' ? entry.value.entries : []);

/**
 * A colour is valid outside "dark:" too, so the last one of a block can lose its indentation unnoticed.
 * The sign is that it stands right under a block that lacks it, while another block has it.
 */
export function reviewStraySlots(entries: MapEntry[], report: Report): void {
  const blocks = entries.filter((entry) => slotsOf(entry).length).slice(0, 10);

  for (const block of blocks) {
    const last = slotsOf(block).at(-1)?.place;
    const stray = entries[entries.indexOf(block) + 1];
    if (!last || stray?.place.line !== last.line + 1 || stray.place.column >= last.column) continue;

    const hasIt = (other: MapEntry): boolean => slotsOf(other).some(({ key }) => key === stray.key);
    if (hasIt(block) || !blocks.some(hasIt)) continue;

    const spaces = last.column - stray.place.column;
    report.misfits.push({ line: stray.place.line, explained: true });
    report.warn(
      stray.place,
      'indentation',
      t(
        '"{key}" is outside "{block}:", so it is not for that alone. Add {spaces, plural, one {# space} other {# spaces}} before it, or an empty line above it if you mean that.',
        { key: stray.key, block: block.key, spaces },
      ),
    );
  }
}
