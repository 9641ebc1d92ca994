import { message, t } from '../../base/messages';
import type { Report } from '../../base/problem';
import { withoutCodes } from '../../base/terminal-text';
import type { Action, RunAction } from '../../base/types';
import { resolvePath } from '../../os/paths';
import { showCommand, showCommandIn } from '../../template/show';
import { PENDING_OUTPUT } from '../../template/variables';
import type { ActionKind, ActionReviewContext } from '../action';

/** Known by name, so that a shared manifest gets the warning where the app is not installed. */
const COMMON_APPS =
  /^(thunar|nautilus|dolphin|nemo|caja|pcmanfm|firefox|chromium|google-chrome|thunderbird|gedit|kate|mousepad|gimp|vlc|evince|okular|spotify|slack|discord|obsidian|konsole|xterm|kitty|alacritty|(gnome|xfce4)-terminal)$/;

/** What each check has found out about programs. */
const askedBy = new WeakMap<Report, Map<string, boolean>>();

/** Points to `launch`, for an author who runs an app. */
async function review({ command }: Partial<RunAction>, { node, report }: ActionReviewContext): Promise<void> {
  if (!Array.isArray(command)) return;

  const { place, parent, key } = node;
  const { programName, readCommand } = await import('../../os/interpreters');
  const { program, interpreter } = readCommand(command.map(String));
  const name = program.text.split(/[/\\]/).at(-1) ?? '';
  const args = command.slice(program.at + 1);

  const later = (parent?.value as Action[]).slice(Number(key) + 1, Number(key) + 20);
  // Many apps also convert or print, given flags, and then they do end.
  const worksAsTool = args.some((word) => /^-/.test(word)) || /\boutput\b/.test(JSON.stringify(later));
  if (interpreter || worksAsTool || program.text.startsWith('.')) return;

  const asked = askedBy.get(report) ?? new Map<string, boolean>();
  askedBy.set(report, asked);
  if (!asked.has(name) && asked.size < 50) {
    const { isWindowedApp } = await import('../../os/find-app');
    asked.set(name, COMMON_APPS.test(programName(name)) || (await isWindowedApp(name, process)));
  }
  if (!asked.get(name)) return;

  report.warn(
    place,
    'slip',
    t(
      '{name} is an app, and "run" ends it when its time is up, with any unsaved work. To leave it running, write "launch: {name}".',
      { name },
    ),
  );
}

export default {
  working: message('Running {name}'),
  steps: { ran: [message('Run {command}'), message('Ran {command}')] },
  briefValues: ({ command }) => ({ command: showCommand(command) }),
  brief: ({ command }) => t('run {command}', { command }),
  label: ({ command }) => t('Run {command}', { command }),

  effect: 'decides',
  takes: 'each',
  leaves: 'item',
  gives: ({ command, folder }) =>
    t('what the command {command} prints', { command: showCommandIn(command, folder) }),
  needsFile: () => false,
  approval: {
    sentence: ({ command, folder }) =>
      t('run the command {command}', { command: showCommandIn(command, folder) }),
    runs: ({ command, folder }) => ({ command: { words: command, folder } }),
    sendsValues: false,
  },
  checks: { review },

  plan({ command, folder, timeout }, [item], planning, { fillCommand, revealing, runCommand }) {
    const scope = planning.scope(item);
    const words = fillCommand(command, revealing(scope));
    const step = { code: 'ran', values: { command: showCommand(fillCommand(command, scope)) } };
    return {
      outcomes: [{ ...item, output: PENDING_OUTPUT }],
      step,
      async perform({ signal }) {
        const printed = await runCommand(words, {
          folder: resolvePath(planning.folder, folder),
          timeout,
          signal,
        });
        return { outcomes: [{ ...item, output: withoutCodes(printed) }], step };
      },
    };
  },
} satisfies ActionKind<RunAction>;
