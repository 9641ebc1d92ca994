import { orList, t } from '../../base/messages';
import { placesOf } from '../../manifest/places';
import { resolvePath } from '../../os/paths';
import { showCommandIn } from '../../template/show';
import { atItsInterval, type SourceKind, type SourceWith } from '../source';

export default {
  approval: {
    trigger: (source) => (source.stream ? t('The whole time that it is on screen') : atItsInterval(source)),
    sentence({ run, folder, stream, okExitCodes }) {
      const command = showCommandIn(run, folder);
      const action = stream
        ? t('keep running the command {command}, and start it again if it ends', { command })
        : t('run the command {command}', { command });

      const codes = orList([...new Set(okExitCodes)].filter(Boolean).map(String));
      return codes ? t('{action}, taking exit code {codes} as an answer', { action, codes }) : action;
    },
    runs: ({ run, folder }) => ({ words: run, folder }),
    sendsValues: false,
  },
  gives: ({ run, folder }) => t('what the command {command} prints', { command: showCommandIn(run, folder) }),
  // A stream reports its own changes.
  followsActions: ({ stream }) => !stream,

  review(source, _spot, report) {
    const every = placesOf(source)?.entries.get('every');
    if (source.stream && every)
      report.warn(
        every,
        'slip',
        t('A stream keeps running, so "every" is not used. Remove it, or remove "stream".'),
      );
  },

  live(source, context, { fillCommand, readCommand, followCommand, revealing }) {
    const words = (): string[] => fillCommand(source.run, revealing(context.scope()));
    const options = { ...source, folder: resolvePath(context.folder, source.folder) };

    return source.stream
      ? context.streamed((signal, printed) => followCommand(words(), options, { signal, printed }))
      : context.polled((signal) => readCommand(words(), options, signal));
  },
} satisfies SourceKind<SourceWith<'run'>>;
