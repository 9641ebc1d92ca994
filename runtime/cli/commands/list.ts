import type { Command } from 'commander';
import { t } from '../../base/messages';
import { findHome, tidyPath } from '../../os/paths';
import { describeInstalled } from '../../share/describe';
import { jsonOption } from '../options';
import { say, sayJson, withAuthor } from '../output';

async function list({ json }: { json?: boolean }): Promise<void> {
  const all = await describeInstalled(findHome());
  if (json)
    return sayJson(
      all.map(({ name, file, receipt }) => ({ name, path: file, source: receipt.source ?? null })),
    );
  if (!all.length) return say(t('No nook is installed. "nook add" installs one.'));

  const width = Math.max(...all.map(({ name }) => name.length));
  for (const { name, title, author, description, ok, receipt } of all) {
    const { source } = receipt;
    const lines = [
      ok ? withAuthor(title, author) : t('It has mistakes. "nook check {name}" shows them.', { name }),
      description.trim().replace(/\s+/g, ' '),
      source ? t('From {source}', { source: /^https:/i.test(source) ? source : tidyPath(source) }) : '',
    ];
    lines.filter(Boolean).forEach((line, at) => say(`${(at ? '' : name).padEnd(width)}  ${line}`));
  }
}

export default (program: Command): void => {
  program.command('list').description(t('list the installed nooks')).addOption(jsonOption()).action(list);
};
