import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { cause } from '../base/errors';
import { t } from '../base/messages';
import { loadCatalogue } from '../os/catalogue';
import { isPackaged } from '../os/packaged';
import { translateHelp } from './help';
import { fail } from './output';
import { print } from './stdout';
import { withWorkaround } from './workarounds';

const commands = import.meta.glob<(program: Command) => void>('./commands/*.ts', { import: 'default' });

async function main(): Promise<void> {
  loadCatalogue();
  const program = translateHelp(new Command('nook'))
    .description(t('Turns one YAML file into a small app in the notch.'))
    .configureOutput({ writeOut: print })
    .version(version, '-V, --version', t('output the version number'))
    .exitOverride();
  program.showHelpAfterError(t('Run "nook --help" for the commands, or add --help to one.'));
  // Only the command that was asked for is loaded, which keeps each call quick.
  const asked = commands[`./commands/${process.argv[2]}.ts`];
  for (const load of asked ? [asked] : Object.values(commands)) (await load())(program);
  // Otherwise any word that starts with -V, such as a secret, would print the version and succeed.
  // It is set last, so that the commands do not inherit it.
  program.enablePositionalOptions(!process.argv.some((word) => word === '-V' || word === '--version'));
  // `from` is needed when Electron is run as Node, as it is by a desktop's key binding.
  await program.parseAsync(process.argv, { from: 'node' });
}

function describe(error: unknown): string {
  if (error instanceof Error && !('code' in error)) return withWorkaround(error);

  const reason = cause(error);
  const { path } = Object(error) as { path?: string };
  return path === undefined
    ? t('That did not work: {reason}.', { reason })
    : t('That did not work: {reason} ({path}).', { reason, path });
}

function report(error: unknown): void {
  if (error instanceof CommanderError) return void (process.exitCode = error.exitCode === 0 ? 0 : 2);
  const text = describe(error);
  if (process.argv.includes('--json')) print(`${JSON.stringify({ ok: false, error: text })}\n`);
  fail(text);
}

/** Electron, unlike Node, stays when there is nothing left to do. */
function leaveElectron(): void {
  if (isPackaged) process.stdout.write('', () => process.exit(Number(process.exitCode ?? 0)));
}

void main().catch(report).then(leaveElectron);
