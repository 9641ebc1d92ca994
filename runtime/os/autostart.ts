import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { parseKeys } from './desktop-entry';
import { currentPlatform } from './platform';
import { xdgFolders, xdgHome } from './xdg';

interface LoginItem {
  get(): boolean;
  set(on: boolean): void;
}

const ENTRY = 'autostart/nook.desktop';

/** The Desktop Entry specification escapes an argument twice: for the command line, then for the file. */
const desktopWord = (word: string): string =>
  `"${word.replace(/["`$\\]/g, '\\$&')}"`
    .replaceAll('\\', '\\\\')
    .replaceAll('%', '%%')
    .replaceAll('\n', '\\n');

const xmlWord = (word: string): string =>
  `<string>${word.replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`)}</string>`;

function writeOrRemove(file: string, content?: string): void {
  if (content === undefined) return rmSync(file, { force: true });

  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, content);
}

function launchAgent(command: string[]): LoginItem {
  const file = join(homedir(), 'Library/LaunchAgents/app.nook.login.plist');
  const content = `<?xml version="1.0" encoding="UTF-8"?>\n<plist version="1.0"><dict><key>Label</key><string>app.nook.login</string><key>RunAtLoad</key><true/><key>ProgramArguments</key><array>${command.map(xmlWord).join('')}</array></dict></plist>\n`;

  return { get: () => existsSync(file), set: (on) => writeOrRemove(file, on ? content : undefined) };
}

/** Of entries with one name, only the first counts. Desktops turn one off by a key, and leave its file. */
function startsAtLogin(files: string[]): boolean {
  try {
    const keys = parseKeys(readFileSync(files.find(existsSync) ?? '', 'utf8'));
    return !/^(true|1)$/.test(keys.get('Hidden') ?? '') && keys.get('X-GNOME-Autostart-enabled') !== 'false';
  } catch {
    return false;
  }
}

function autostartEntry(command: string[]): LoginItem {
  const own = join(xdgHome('XDG_CONFIG_HOME'), ENTRY);
  const shared = xdgFolders('XDG_CONFIG_DIRS').map((folder) => join(folder, ENTRY));
  const content = `[Desktop Entry]\nType=Application\nName=Nook\nExec=${command.map(desktopWord).join(' ')}\n`;

  return {
    get: () => startsAtLogin([own, ...shared]),
    set(on) {
      // An entry for all users cannot be removed, only hidden by one's own.
      const off = startsAtLogin(shared) ? `${content}Hidden=true\n` : undefined;
      writeOrRemove(own, on ? content : off);
    },
  };
}

/** Starts a command at login: through an autostart entry on Linux, and a launch agent on macOS. */
export const autostart = (command: string[], platform: string = currentPlatform()): LoginItem =>
  platform === 'darwin' ? launchAgent(command) : autostartEntry(command);
