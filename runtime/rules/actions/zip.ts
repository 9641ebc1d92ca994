import { join } from 'node:path';
import { message, t } from '../../base/messages';
import type { ZipAction } from '../../base/types';
import { asks, type ActionKind } from '../action';

export default {
  working: message('Zipping {name}'),
  steps: { placed: [message('Zip {name} to {path}'), message('Zipped {name} to {path}')] },
  briefValues: ({ to }) => ({ to }),
  brief: ({ to }) => (to ? t('zip into {to}', { to }) : t('zip')),
  label: ({ to }) => (to ? t('Zip into {to}', { to }) : t('Zip')),
  phrase: ({ to }) => (to ? t('zip it into {to}', { to }) : t('zip it')),

  effect: 'changesFiles',
  takes: 'all',
  leaves: 'item',
  resultIn: ({ to }) => (to ? undefined : 'storage'),
  gives: null,
  needsFile: () => true,
  readsBytes: () => true,
  approval: asks(({ to }) => (to ? t('write archives into {to}', { to }) : undefined)),
  checks: {
    get naming() {
      return t('call the archive what you like with "name"');
    },
  },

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
    return creating(items, archive, { path, ifExists, as: 'archive', content }, planning, (options) =>
      zipTo(sources, path, ifExists, options),
    );
  },
} satisfies ActionKind<ZipAction>;
