import type { Command } from 'commander';
import { call } from '../call';
import { jsonOption, manifestPath } from '../options';
import { say, sayAbilities, sayJson } from '../output';

async function allow(file: string, { json }: { json?: boolean }): Promise<void> {
  const abilities = await call('approve', { manifest: manifestPath(file), allow: true });
  if (json) return sayJson({ ok: true, abilities });
  say(abilities.length ? `${file} may now do this:` : `${file} needs no approval.`);
  sayAbilities(abilities);
}

export default (program: Command): void => {
  program
    .command('allow')
    .description('approve what a manifest can do')
    .argument('<file>')
    .addOption(jsonOption())
    .action(allow);
};
