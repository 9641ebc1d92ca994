import { InvalidArgumentError, type Command } from 'commander';
import { parsePath, type Edit } from '../../base/edits';
import { t } from '../../base/messages';
import { findHome } from '../../os/paths';
import { jsonOption, manifestPath } from '../options';

function parseSetting(typed: string): Edit {
  const at = typed.indexOf('=');
  if (at < 1) throw new InvalidArgumentError(t('Write it like window.width=600.'));
  return { op: 'set', path: parsePath(typed.slice(0, at).trim()), value: typed.slice(at + 1) };
}

export default (program: Command): void => {
  // One list for both options, since their order matters.
  const edits: Edit[] = [];
  program
    .command('edit')
    .description(t('open the editor, or change values and leave the rest of the file as it is'))
    .argument('[file]', t('the file (default: your own manifest)'), manifestPath)
    .option('--set <path=value>', t('give an option a value, like home.0.label=Focus'), (typed) =>
      edits.push(parseSetting(typed)),
    )
    .option('--unset <path>', t('take an option or an entry out'), (typed) =>
      edits.push({ op: 'remove', path: parsePath(typed.trim()) }),
    )
    .addOption(jsonOption())
    .action(async (file: string | undefined, options: { json?: boolean }, command: Command) => {
      if (!edits.length && options.json) command.error(t('Say what to change, with --set or --unset.'));
      if (!edits.length) return (await import('../open-editor')).openEditor(file);

      const { editValues } = await import('../edit-values');
      await editValues(file ?? findHome().manifest, edits, options);
    });
};
