import { t } from '../../base/messages';
import { nextTick } from '../../template/clock';
import { atItsInterval, refuseCommandOptions, type SourceKind, type SourceWith } from '../source';

export default {
  approval: {
    trigger: (source) => (source.file ? t('While it is on screen') : atItsInterval(source)),
    sentence: ({ file }) => t('read the file {file}', { file }),
    runs: null,
    sendsValues: true,
  },
  gives: ({ file }) => t('the content of the file {file}', { file }),
  followsActions: () => true,
  review: refuseCommandOptions,

  live({ file }, { folder, scope, polled }, { fillPath, readLimited, variablesIn, OUTPUT_LIMIT }) {
    let path: string | undefined;
    const read = (): Buffer => {
      path = fillPath(file, scope(), folder);
      return readLimited(path, OUTPUT_LIMIT);
    };
    const roots = variablesIn(file).map(([root = '']) => root);
    return polled(read, { file: () => path, expiresAt: () => nextTick(roots, Date.now()) });
  },
} satisfies SourceKind<SourceWith<'file'>>;
