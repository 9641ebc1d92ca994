import type { Command } from 'commander';
import { t } from '../../base/messages';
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
  const {
    running,
    name,
    state,
    manifests: [file],
  } = now;
  say(
    running
      ? t(
          '{name} is running ({state, select, expanded {expanded} compact {compact} other {hidden}}) from {file}',
          { name, state, file },
        )
      : t('Nook is not running.'),
  );
  sayProblems(now.problems);
}

export default (program: Command): void => {
  program.command('status').description(t('say what is running')).addOption(jsonOption()).action(status);
};
