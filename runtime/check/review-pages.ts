import { t } from '../base/messages';
import type { Report } from '../base/problem';
import { fold } from '../base/suggest';
import { quoted } from '../base/text';
import type { Manifest, Page } from '../base/types';
import { HOME_TITLE } from '../manifest/pages';
import { definition } from '../manifest/schema';
import { childNode, type ManifestNode } from '../manifest/walk';

const titleTaken = (title: string, line?: number): string =>
  line
    ? t('The page on line {line} has the title {title} too. Give each its own.', { line, title })
    : t('The first page, which "home" fills, has the title {title} too. Give each its own.', { title });

/** A page is asked for by its title, so no two may share one. */
export function reviewPages(all: ManifestNode[], { home }: Partial<Manifest>, report: Report): void {
  /** The line of the page that has each title. The first page, which `home` fills, has none. */
  const lines = new Map<string, number | undefined>(home?.length ? [[fold(HOME_TITLE), undefined]] : []);

  for (const node of all.filter(({ schema }) => schema === definition('page'))) {
    const { title } = node.value as Partial<Page>;
    if (!title) continue;

    const { place } = childNode(node, 'title');
    if (!title.trim())
      report.error(place, 'value', t('"{key}" cannot be empty. Give it a value.', { key: 'title' }));
    else if (lines.has(fold(title)))
      report.error(place, 'duplicate', titleTaken(quoted(title), lines.get(fold(title))));
    else lines.set(fold(title), place.line);
  }
}
