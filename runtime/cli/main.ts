import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { cause } from '../base/errors';
import { loadCatalogue } from '../os/catalogue';
import { isPackaged } from '../os/packaged';
import { fail } from './output';
import { print } from './stdout';
import { withWayRound } from './ways-round';

const commands = import.meta.glob<(program: Command) => void>('./commands/*.ts', { import: 'default' });

async function main(): Promise<void> {
  loadCatalogue();
  const program = new Command('nook')
    .description('Turns one YAML file into a small app in the notch.')
    .configureOutput({ writeOut: print })
    .version(version)
    .exitOverride();
  program.showHelpAfterError('Run "nook --help" for the commands, or add --help to one.');
  // Only the command that was asked for is loaded, which keeps each call quick.
  const asked = commands[`./commands/${process.argv[2]}.ts`];
  for (const load of asked ? [asked] : Object.values(commands)) (await load())(program);
  // Otherwise any word that starts with -V, such as a secret, would print the version and succeed.
  // It is set last, so that the commands do not inherit it.
  program.enablePositionalOptions(!process.argv.some((word) => word === '-V' || word === '--version'));
  // Also when Electron is run as Node, as a desktop's key binding does.
  await program.parseAsync(process.argv, { from: 'node' });
}

function report(error: unknown): void {
  if (error instanceof CommanderError) return void (process.exitCode = error.exitCode === 0 ? 0 : 2);
  const message =
    error instanceof Error && !('code' in error)
      ? withWayRound(error)
      : `That did not work: ${cause(error)}${'path' in Object(error) ? ` (${String(Object(error).path)})` : ''}.`;
  if (process.argv.includes('--json')) print(`${JSON.stringify({ ok: false, error: message })}\n`);
  fail(message);
}

/** Electron, unlike Node, stays when there is nothing left to do. */
function leaveElectron(): void {
  if (isPackaged) process.stdout.write('', () => process.exit(Number(process.exitCode ?? 0)));
}

void main().catch(report).then(leaveElectron);
