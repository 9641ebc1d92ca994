import { basename } from 'node:path';
import { Refusal } from '../base/errors';
import { orList, t } from '../base/messages';
import { nearest } from '../base/suggest';
import { quoted } from '../base/text';
import { appFiles, findProgram, readEntry, type AppFile, type Machine } from './app-folders';
import { isSet, localName, splitExec, type DesktopEntry } from './desktop-entry';
import { readCommand } from './interpreters';

export type InstalledApp =
  | { kind: 'entry'; name: string; entry: DesktopEntry }
  | { kind: 'bundle' | 'shortcut' | 'program'; name: string; path: string };

interface Listed {
  files: AppFile[];
  entries: DesktopEntry[];
}

const fold = (name: string): string => name.normalize().toLowerCase();
const lastPart = (id: string): string => id.slice(id.lastIndexOf('.') + 1);
const usesEntries = ({ platform }: Machine): boolean => platform !== 'darwin' && platform !== 'win32';

function isInMenu(entry: DesktopEntry, { env }: Machine): boolean {
  const desktops = env.XDG_CURRENT_DESKTOP?.split(':').filter(Boolean) ?? [];
  const names = (key: string): boolean | undefined =>
    entry.keys
      .get(key)
      ?.split(';')
      .some((desktop) => desktops.includes(desktop));
  return !isSet(entry, 'NoDisplay') && names('OnlyShowIn') !== false && !names('NotShowIn');
}

/** Tries the most exact kind of match first. Among equal matches, an app that the menu shows wins. */
function chooseEntry(name: string, entries: DesktopEntry[], machine: Machine): DesktopEntry | undefined {
  const ways: ((entry: DesktopEntry) => string[])[] = [
    ({ id }) => [id, `${id}.desktop`],
    (entry) => [localName(entry, machine.env), entry.keys.get('Name') ?? ''],
    ({ id }) => [lastPart(id)],
    ({ keys }) => [...keys].flatMap(([key, value]) => (key.startsWith('Name[') ? value : [])),
  ];

  for (const namesOf of ways) {
    const fitting = entries.filter((entry) => namesOf(entry).map(fold).includes(fold(name)));
    const shown = fitting.filter((entry) => isInMenu(entry, machine));
    const best = shown.length ? shown : fitting;
    const exact = best.find(({ id }) => id === name);
    if (!exact && new Set(best.map(({ keys }) => keys.get('Exec'))).size > 1) {
      const ids = best.map(({ id }) => id).sort();
      throw new Refusal(
        t('several apps are called {name}; write {ids}', { name: quoted(name), ids: orList(ids) }),
      );
    }
    if (best.length) return exact ?? best[0];
  }
  return undefined;
}

async function findAmong(name: string, { files, entries }: Listed, machine: Machine): Promise<InstalledApp> {
  let known = files.map(({ id }) => id);

  if (usesEntries(machine)) {
    const entry = chooseEntry(name, entries, machine);
    if (entry) return { kind: 'entry', name: localName(entry, machine.env), entry };
    known = entries.flatMap((other) => [localName(other, machine.env), other.id]);
  } else {
    const found = files.find(({ id, file }) => [id, basename(file)].map(fold).includes(fold(name)));
    const kind = machine.platform === 'darwin' ? 'bundle' : 'shortcut';
    if (found) return { kind, name: found.id, path: found.file };
  }

  const path = (await findProgram(name, machine)) ?? (await findProgram(name.toLowerCase(), machine));
  if (path) return { kind: 'program', name, path };

  const guess = nearest(name, known);
  throw new Refusal(
    guess
      ? t('no app called {name} is installed. Did you mean "{guess}"?', { name: quoted(name), guess })
      : t('no app called {name} is installed. Write its name as your desktop shows it', {
          name: quoted(name),
        }),
  );
}

/** Finds apps as the desktop lists them, and failing that on the PATH. The list is read once. */
export async function appFinder(machine: Machine): Promise<(name: string) => Promise<InstalledApp>> {
  const files = await appFiles(machine);
  const entries: DesktopEntry[] = [];
  for (const file of usesEntries(machine) ? files : []) {
    const entry = await readEntry(file, machine);
    if (entry) entries.push(entry);
  }
  return (name) => findAmong(name, { files, entries }, machine);
}

export const findApp = async (name: string, machine: Machine): Promise<InstalledApp> =>
  (await appFinder(machine))(name);

/** Whether this program opens a window here. It reads only the entries that are named after it. */
export async function isWindowedApp(program: string, machine: Machine): Promise<boolean> {
  const files = await appFiles(machine);
  // With case, since "mail" is a tool and "Mail" an app.
  if (!usesEntries(machine)) return files.some(({ id }) => id === program);

  for (const file of files.filter(({ id }) => [id, lastPart(id)].map(fold).includes(fold(program)))) {
    const entry = await readEntry(file, machine);
    if (!entry || isSet(entry, 'Terminal') || isSet(entry, 'NoDisplay')) continue;

    // "org.gnome.Calendar" says nothing about the tool "calendar".
    const started = readCommand(splitExec(entry.keys.get('Exec') ?? '') ?? []).program.text;
    if ([file.id, basename(started)].map(fold).includes(fold(program))) return true;
  }
  return false;
}
