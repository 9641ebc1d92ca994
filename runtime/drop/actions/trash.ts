import { trash } from '../../files/trash';
import type { TrashAction } from '../../manifest/types';
import type { ActionKind } from '../action';

export default {
  words: ['Trash', 'Trashing', 'Trashed'],
  needsFile: () => true,
  ability: () => 'move files to the trash',
  plan: (_action, [item], { nativeTrash }) => ({
    fates: [item],
    detail: item.name,
    async perform({ record }) {
      const { path, note } = await trash(item.path, nativeTrash);
      record({ change: 'moved', from: item.path, to: path, note });
      return undefined;
    },
  }),
} satisfies ActionKind<TrashAction>;
