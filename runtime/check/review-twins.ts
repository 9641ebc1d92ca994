import { t } from '../base/messages';
import type { Report } from '../base/problem';
import type { Widget } from '../base/types';
import { placeIn } from '../manifest/places';
import { twinOnPage } from '../manifest/twins';
import { childNode, isCompact, type ManifestNode } from '../manifest/walk';

/** These belong to the place where a widget is drawn, or say which widget it is. */
const OWN_OPTIONS = ['type', 'id', 'label', 'showIf'];

const same = (one: unknown, other: unknown): boolean => JSON.stringify(one) === JSON.stringify(other);

/** A widget in the pill runs with the options of its twin on a page, so other ones of its own would do nothing. */
export function reviewTwins(widgets: ManifestNode[], report: Report): void {
  const onPages = new Map(
    widgets.filter((node) => !isCompact(node)).map((node) => [node.value as Widget, node]),
  );

  for (const node of widgets.filter(isCompact)) {
    const widget = node.value as Widget;
    const found = twinOnPage(widget, [...onPages.keys()]);
    const twin = found && onPages.get(found);
    if (!twin) continue;

    const ignored = Object.keys(node.schema.properties ?? {}).find((key) => {
      const { value, option } = childNode(node, key);
      return (
        !OWN_OPTIONS.includes(key) && !same(value, option.default) && !same(value, childNode(twin, key).value)
      );
    });
    if (!ignored) continue;

    const warning = t(
      'This is the same {type} as the one on line {line}, and uses that one\'s "{option}". Remove "{option}" here, or give this an "id" of its own to make it a second {type}.',
      { type: widget.type, line: twin.place.line, option: ignored },
    );
    report.warn(placeIn(widget, ignored, node.place), 'slip', warning);
  }
}
