import { join } from 'node:path';
import { app } from 'electron';
import { t } from '../../base/messages';
import { packageRoot } from '../../os/paths';
import { startDetached } from '../../os/services';

/** The command that starts this same program again. */
export function sameProgram(): string[] {
  const entry = app.isPackaged ? [] : [join(packageRoot, 'dist/main.cjs')];
  const inherited = process.argv.filter((arg) =>
    /^--(no-sandbox$|(ozone-platform|log-level|enable-features)=)/.test(arg),
  );
  return [process.execPath, ...entry, ...inherited];
}

/** The new process outlives this one. */
const startAgain = (flag: string, name: string): Promise<void> =>
  startDetached([...sameProgram(), flag], { name });

/** The editor is a process of its own, so the notch carries none of it, and closing it frees all of it. */
export const startEditor = (file: string): Promise<void> => startAgain(`--edit=${file}`, t('The editor'));

export const startNotch = (file: string): Promise<void> => startAgain(`--manifest=${file}`, 'Nook');
