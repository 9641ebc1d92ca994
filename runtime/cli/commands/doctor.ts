import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Command } from 'commander';
import { version } from '../../../package.json';
import { desktopSession, loadDesktop } from '../../../native';
import { commaList, t } from '../../base/messages';
import { nativeFiles } from '../../files/native';
import { loadManifest } from '../../check/load';
import { isPackaged } from '../../os/packaged';
import { findHome, packageRoot } from '../../os/paths';
import { currentPlatform, isLinux, isMac, isWindows } from '../../os/platform';
import { socketAddress } from '../../protocol/address';
import { askApp } from '../../protocol/socket';
import { architectureAdvice } from '../architecture-advice';
import { desktopLabel, desktopLimits } from '../desktop-limits';
import { presentElectron, type Electron } from '../electron';
import { jsonOption } from '../options';
import { pasteable, say, sayJson } from '../output';
import { secretsReport } from '../secrets-report';

function versionOf({ program }: Electron): string {
  if (isPackaged) return process.versions.electron;

  const file = [dirname(program), join(program, '../../../..')]
    .map((folder) => join(folder, 'version'))
    .find(existsSync);
  if (file) return readFileSync(file, 'utf8').trim();
  const { stdout } = spawnSync(program, ['-p', 'process.versions.electron'], {
    env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' },
    encoding: 'utf8',
    timeout: 5000,
  });
  return stdout?.trim() || t('of unknown version');
}

function electronAdvice(electron?: Electron): string[] {
  if (!electron) {
    return [
      t(
        'Electron is not here yet; "nook run" fetches it. Where that fails, set ELECTRON_OVERRIDE_DIST_PATH to a folder that holds it or, on Linux x64, set NOOK_ELECTRON=registry.',
      ),
    ];
  }
  if (!isLinux()) return [];
  const missing = spawnSync('ldd', [electron.program], { encoding: 'utf8' }).stdout?.match(
    /\S+(?= => not found)/g,
  );
  return missing
    ? [
        t(
          'Electron lacks {missing}. On Debian: sudo apt-get install libgtk-3-0 libnss3 libasound2 libgbm1 libxss1 libxtst6 libnotify4',
          { missing: commaList(missing) },
        ),
      ]
    : [];
}

function nativeAdvice(portable: boolean): string[] {
  if (!portable || isWindows()) return [];
  if (process.env.NOOK_NATIVE === 'off')
    return [t('NOOK_NATIVE=off turns the native back ends off. Unset it to use them.')];
  if (isPackaged) return [t('This build of Nook has no native back ends for this computer.')];

  const tools = isMac() ? 'xcode-select --install' : 'sudo apt-get install g++ make python3 libxcb1-dev';
  const command = `${tools} && node ${pasteable(join(packageRoot, 'native/build.js'))}`;
  return [t('For the native back ends, run: {command}', { command })];
}

async function doctor({ json }: { json?: boolean }): Promise<void> {
  const home = findHome();
  const electron = presentElectron();
  const extras = loadDesktop(packageRoot, () => undefined);
  const desktop = desktopSession(extras);
  const session = desktop && { ...desktop, name: desktop.name || t('An unnamed desktop') };
  const limits = session ? desktopLimits(session, { native: Boolean(extras.session) }) : [];
  const backEnds = {
    bookmarks: nativeFiles().bookmarks.name,
    drags: extras.name,
  };
  const paths = {
    manifest: home.manifest,
    palettes: home.palettes,
    state: home.state,
    socket: socketAddress(home),
    log: home.log,
  };
  const broken = existsSync(home.manifest) && !(await loadManifest(home.manifest)).manifest;
  const wrongArchitecture = architectureAdvice({ root: packageRoot, electron: electron?.program });
  const advice = [
    ...electronAdvice(electron),
    ...(wrongArchitecture ? [wrongArchitecture] : nativeAdvice(Object.values(backEnds).includes('portable'))),
    ...(isLinux() && !process.env.DISPLAY
      ? [t('DISPLAY is not set. The notch needs X11, or XWayland on a Wayland desktop.')]
      : []),
    ...(broken
      ? [
          t('Your manifest has errors. See them with: nook check {manifest}', {
            manifest: pasteable(home.manifest),
          }),
        ]
      : []),
  ];
  const { text: keptIn, ...secrets } = await secretsReport(home);
  const running = Boolean(await askApp(home, 'status', {}));
  const found = electron && { ...electron, version: versionOf(electron) };
  if (json)
    return sayJson({
      version,
      node: process.version,
      platform: currentPlatform(),
      electron: found ?? null,
      desktop: session ? { name: session.name, wayland: session.wayland, limits } : null,
      backEnds,
      paths,
      secrets,
      running,
      advice,
    });
  const system = { version, node: process.version, platform: `${currentPlatform()} ${process.arch}` };
  const facts: [label: string, value?: string][] = [
    [
      t('Nook'),
      running
        ? t('{version} on Node {node}, {platform}, running', system)
        : t('{version} on Node {node}, {platform}, not running', system),
    ],
    [t('Electron'), found ? t('{version} ({origin}) at {program}', { ...found }) : t('not found')],
    [t('Desktop'), session && desktopLabel(session)],
    [t('Bookmarks'), backEnds.bookmarks],
    [t('Drags'), backEnds.drags],
    [t('Manifest'), paths.manifest],
    [t('Palettes'), paths.palettes],
    [t('State'), paths.state],
    [t('Socket'), paths.socket],
    [t('Log'), paths.log],
    [t('Secrets'), keptIn],
  ];
  for (const [label, value] of facts) if (value) say(`${label.padEnd(10)} ${value}`);
  say('');
  if (limits.length) {
    say(t('Limited on {name}:', { name: session?.name }));
    for (const limit of limits) say(`- ${limit}`);
    say('');
  }
  for (const line of advice.length ? advice : [t('Nothing is missing.')]) say(line);
}

export default (program: Command): void => {
  program
    .command('doctor')
    .description(t('show the set-up, and how to fix what is missing'))
    .addOption(jsonOption())
    .action(doctor);
};
