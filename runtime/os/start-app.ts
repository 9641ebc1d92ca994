import { existsSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, resolve } from 'node:path';
import { Refusal } from '../base/errors';
import { t } from '../base/messages';
import { findProgram, type Machine } from './app-folders';
import { userPath } from './login-environment';
import { entryCommands, isSet } from './desktop-entry';
import { findApp, type InstalledApp } from './find-app';
import { runsItsArguments } from './interpreters';
import { currentPlatform } from './platform';
import { startDetached } from './services';

export interface AppLaunch {
  name: string;
  commands: string[][];
  folder: string;
  env: NodeJS.ProcessEnv;
}

const MOST_WINDOWS = 20;
/** Long enough to hear of an app that cannot start at all. */
const SETTLED_MS = 500;

/** Each with the words that come before a command. */
const TERMINALS = [
  ['xdg-terminal-exec'],
  ['x-terminal-emulator', '-e'],
  ['ptyxis', '--'],
  ['kgx', '--'],
  ['gnome-terminal', '--'],
  ['konsole', '-e'],
  ['xfce4-terminal', '-x'],
  ['mate-terminal', '-x'],
  ['alacritty', '-e'],
  ['kitty', '--'],
  ['foot', '--'],
  ['xterm', '-e'],
];

/** What Electron and the launcher set for Nook would make another app pass for Nook. */
export async function thisMachine(): Promise<Machine> {
  const {
    CHROME_DESKTOP,
    DESKTOP_STARTUP_ID,
    ELECTRON_RUN_AS_NODE,
    XDG_ACTIVATION_TOKEN,
    ORIGINAL_XDG_CURRENT_DESKTOP,
    ...env
  } = process.env;
  if (ORIGINAL_XDG_CURRENT_DESKTOP) env.XDG_CURRENT_DESKTOP = ORIGINAL_XDG_CURRENT_DESKTOP;
  return { platform: currentPlatform(), env: { ...env, PATH: (await userPath()) ?? process.env.PATH } };
}

async function findTerminal(name: string, machine: Machine): Promise<string[]> {
  for (const [terminal = '', ...flags] of TERMINALS) {
    const path = await findProgram(terminal, machine);
    if (path) return [path, ...flags];
  }
  throw new Refusal(t('{name} needs a terminal, and none was found', { name }));
}

function commandsOf(app: InstalledApp, items: string[]): string[][] {
  if (app.kind === 'entry') return entryCommands(app.entry, app.name, items);
  if (app.kind === 'bundle') return [['/usr/bin/open', '-a', app.path, ...items]];
  if (app.kind === 'program') return [[app.path, ...items]];
  if (items.length)
    throw new Refusal(
      t('{name} is a shortcut, which cannot be given an item; name its program', { name: app.name }),
    );
  return [['explorer', app.path]];
}

/** Only `run` may run code, since only its approval shows the command and covers the scripts. */
function refuseCode(name: string, [program = '', ...args]: string[], items: string[]): void {
  // A link gives an interpreter any name.
  const names = existsSync(program) ? [program, realpathSync(program)] : [program];
  const isItem = (word: string): boolean => items.includes(word);
  if (names.some((one) => runsItsArguments([one, ...args], isItem)))
    throw new Refusal(t('{name} would run what was dropped as code, which only "run" may do', { name }));
}

/** Works out how an app would be started with these absolute paths and web addresses. Starts nothing. */
export async function planStart(name: string, items: string[], on?: Machine): Promise<AppLaunch> {
  const machine = on ?? (await thisMachine());
  const app = await findApp(name, machine);
  const entry = app.kind === 'entry' ? app.entry : undefined;

  // Never the manifest's folder, where a program might pick up files that nobody approved.
  const folder = resolve(homedir(), entry?.keys.get('Path') ?? '');
  if (!existsSync(folder))
    throw new Refusal(t('{name} starts in {folder}, which does not exist', { name: app.name, folder }));

  const planned = commandsOf(app, items);
  if (planned.length > MOST_WINDOWS)
    throw new Refusal(
      t('{name} opens one item at a time, so drop {limit} at most', { name: app.name, limit: MOST_WINDOWS }),
    );

  const terminal = entry && isSet(entry, 'Terminal') ? await findTerminal(app.name, machine) : [];
  const commands: string[][] = [];
  for (const [written = '', ...args] of planned) {
    const wanted = written.includes('/') ? resolve(folder, written) : written;
    const program = entry ? await findProgram(wanted, machine) : written;
    if (!program)
      throw new Refusal(
        t('{name} needs the program {program}, which is not installed', {
          name: app.name,
          program: basename(written),
        }),
      );

    refuseCode(app.name, [program, ...args], items);
    commands.push([...terminal, program, ...args]);
  }
  return { name: app.name, commands, folder, env: machine.env };
}

/** The app gets a session of its own and none of Nook's pipes, so it outlives Nook. */
export async function startApp({ name, commands, folder, env }: AppLaunch): Promise<void> {
  await Promise.all(
    commands.map((words) => startDetached(words, { name, folder, env, settled: SETTLED_MS })),
  );
}
