import { join } from 'node:path';
import type { ZipAction } from '../../base/types';
import { asks, type ActionKind } from '../action';

export default {
  words: ['Zip', 'Zipping', 'Zipped'],
  brief: ({ to }) => (to ? `zip into ${to}` : 'zip'),
  phrase: ({ to }) => (to ? `zip it into ${to}` : 'zip it'),
  effect: 'changesFiles',
  takes: 'all',
  leaves: 'item',
  resultIn: ({ to }) => (to ? undefined : 'storage'),
  gives: null,
  needsFile: () => true,
  readsBytes: () => true,
  approval: asks(({ to }) => (to ? `write archives into ${to}` : undefined)),
  checks: { naming: 'call the archive what you like with "name"' },

  async plan(
    { to, name, ifExists },
    items,
    planning,
    { archiveName, archiveOf, blankItem, creating, fillName, fitName, folderFor, zipTo },
  ) {
    const [first] = items;
    const chosen = name && fitName(fillName(name, planning.scope(first)).replace(/\.zip$/i, ''), '.zip');
    const path = join(
      await folderFor(to, first, planning),
      chosen || archiveName(items.map((item) => item.name)),
    );

    const sources = items.map((item) => item.path);
    const members = items.map((item) => ({ name: item.name, source: planning.sourceOf(item) }));
    const content = archiveOf(members);
    const archive = { ...blankItem(), output: first.output, match: first.match };
    return creating(items, archive, { path, ifExists, as: 'archive', content }, planning, (care) =>
      zipTo(sources, path, ifExists, care),
    );
  },
} satisfies ActionKind<ZipAction>;
