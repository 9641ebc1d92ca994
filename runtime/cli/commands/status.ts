import type { Command } from 'commander';
import { findHome } from '../../os/paths';
import type { AppStatus } from '../../protocol/requests';
import { askApp } from '../../protocol/socket';
import { jsonOption } from '../options';
import { say, sayJson, sayProblems } from '../output';

const STOPPED: AppStatus = {
  running: false,
  state: 'hidden',
  name: '',
  bounds: { x: 0, y: 0, width: 0, height: 0 },
  problems: [],
  manifests: [],
};

async function status({ json }: { json?: boolean }): Promise<void> {
  const now = (await askApp(findHome(), 'status', {}))?.result ?? STOPPED;
  if (json) return sayJson(now);
  say(
    now.running ? `${now.name} is running (${now.state}) from ${now.manifests[0]}` : 'Nook is not running.',
  );
  sayProblems(now.problems);
}

export default (program: Command): void => {
  program.command('status').description('say what is running').addOption(jsonOption()).action(status);
};
