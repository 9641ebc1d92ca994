import { nextTick } from '../../template/clock';
import { atItsInterval, refuseCommandOptions, type SourceKind, type SourceWith } from '../source';

export default {
  approval: {
    trigger: (source) => (source.file ? 'While it is on screen' : atItsInterval(source)),
    sentence: ({ file }) => `read the file ${file}`,
    runs: null,
    sendsValues: true,
  },
  gives: ({ file }) => `the content of the file ${file}`,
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
