import type { Command } from 'commander';
import { t } from '../../base/messages';
import { call } from '../call';
import { jsonOption, manifestPath } from '../options';
import { say, sayJson } from '../output';

async function revoke(file: string, { json }: { json?: boolean }): Promise<void> {
  await call('approve', { manifest: manifestPath(file), allow: false });
  if (json) sayJson({ ok: true });
  else say(t('{file} is no longer approved.', { file }));
}

export default (program: Command): void => {
  program
    .command('revoke')
    .description(t("take back a manifest's approval"))
    .argument('<file>')
    .addOption(jsonOption())
    .action(revoke);
};
