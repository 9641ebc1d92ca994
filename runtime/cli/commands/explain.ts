import type { Command } from 'commander';
import { Gate } from '../../approval/gate';
import { loadGood } from '../../nook/nook';
import { findHome } from '../../system/paths';
import { localWorkspace } from '../local';
import { jsonOption, manifestPath } from '../options';
import { pasteable, say, sayAbilities, sayJson } from '../output';

async function explain(file: string, { json }: { json?: boolean }): Promise<void> {
  const home = findHome();
  const loaded = await loadGood(manifestPath(file), home.palettes);
  const abilities = new Gate(loaded, localWorkspace(home, true).approvals)
    .ask()
    .abilities.map(({ sentence, approved }) => ({ sentence, approved }));
  const approved = abilities.every((ability) => ability.approved);
  const { name } = loaded.manifest;
  if (json) return sayJson({ name, approved, abilities });
  if (!abilities.length)
    return say(
      `${name} runs no command, uses no network, and reads and changes none of your files. It needs no approval.`,
    );
  say(`${name} can do this:`);
  sayAbilities(abilities.map((ability) => ability.sentence + (ability.approved ? '' : '  [not approved]')));
  say(approved ? 'All of it is approved.' : `To approve it: nook allow ${pasteable(file)}`);
}

export default (program: Command): void => {
  program
    .command('explain')
    .description('say in plain words what a manifest can do')
    .argument('<file>')
    .addOption(jsonOption())
    .action(explain);
};
