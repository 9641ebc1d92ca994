// The login keychain, through Apple's own tool. The keychain trusts the program that made an item, and with
// this tool that is the same one for the command and the app, also after an update of either.
import { execFile } from 'node:child_process';
import { Refusal } from '../../base/errors';
import { t } from '../../base/messages';
import { KeychainLocked, type Keychain } from './keychain';

const SERVICE = 'Nook';
const NOT_FOUND = 44;
/** The low bytes of errSecInteractionNotAllowed, errSecAuthFailed and errSecUserCanceled. */
const LOCKED = [36, 51, 128];
/** The tool cuts a longer line of its input short, and takes the rest for a command. */
const LONGEST_LINE = 4000;
/** Long enough to type a password. */
const TIMEOUT_MS = 120_000;

interface Ended {
  code: number;
  printed: string;
}

function run(tool: string, words: string[], input = ''): Promise<Ended> {
  return new Promise((resolve) => {
    const child = execFile(tool, words, { timeout: TIMEOUT_MS }, (error, printed) => {
      const failure = typeof error?.code === 'number' ? error.code : -1;
      resolve({ code: error ? failure : 0, printed });
    });
    child.stdin?.on('error', () => undefined).end(input);
  });
}

/** What the tool printed is not repeated, since it may hold its input. */
const refusal = (code: number): Refusal =>
  LOCKED.includes(code)
    ? new KeychainLocked()
    : new Refusal(t('the keychain failed, with the code {code}', { code }));

export async function openMacKeychain(tool = '/usr/bin/security'): Promise<Keychain | undefined> {
  if ((await run(tool, ['default-keychain'])).code) return undefined;

  const item = (account: string): string[] => ['-s', SERVICE, '-a', account];

  async function read(account: string): Promise<string | undefined> {
    const { code, printed } = await run(tool, ['find-generic-password', ...item(account), '-w']);
    if (code === NOT_FOUND) return undefined;
    if (code) throw refusal(code);
    return Buffer.from(printed.trim(), 'base64').toString();
  }

  async function write(account: string, secret: string, label: string): Promise<void> {
    // As base64, it needs no quoting and is not printed back as hex.
    const encoded = Buffer.from(secret).toString('base64');
    const plainLabel = label.replace(/[^\w .:()-]/g, '_');
    const line = `add-generic-password -U ${item(account).join(' ')} -l "${plainLabel}" -w ${encoded}\n`;
    if (line.length > LONGEST_LINE) throw new Refusal(t('it is too long for the keychain'));

    // On standard input, because anyone may list the words of a running command.
    const { code } = await run(tool, ['-i'], line);
    if (code) throw refusal(code);
    if ((await read(account)) !== secret) throw new Refusal(t('the keychain did not keep it'));
  }

  async function remove(account: string): Promise<void> {
    const { code } = await run(tool, ['delete-generic-password', ...item(account)]);
    if (code && code !== NOT_FOUND) throw refusal(code);
  }

  // The system asks for the password by itself, and even a look at the lock can make it do so.
  const isLocked = async (): Promise<boolean> => false;
  return { name: t('the macOS keychain'), isLocked, read, write, remove, close: () => undefined };
}
