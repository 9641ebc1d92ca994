import type { Report } from '../base/problem';
import { readIcon } from '../manifest/resolve/scalars';
import type { ManifestNode } from '../manifest/walk';

const BRANCH = /\{%-?\s*(?:if|unless|elsif|else|when)\b[^%]*%\}([\w\s-]+)(?=\{%-?\s*(?:els|when|end))/g;
const TAG = /\{%[^%]*%\}/g;

/** A typo in the icon for snow would otherwise show only when it snows. */
export function reviewIconChoices(template: string, { place }: ManifestNode, report: Report): void {
  // With anything outside the branches, each may be only a piece of a name.
  if (template.replace(BRANCH, '').replace(TAG, '').trim()) return;

  for (const [, name = ''] of template.matchAll(BRANCH)) {
    const read = readIcon(name.trim());
    if ('error' in read) report.warn(place, 'slip', read.error);
  }
}
