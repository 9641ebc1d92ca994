// Builds a self-contained app for this platform. An argument names another folder than out/.
import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, copyFileSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { flipFuses, FuseV1Options, FuseVersion } from '@electron/fuses';
import { packager, type Options } from '@electron/packager';
import { version } from '../../package.json';
import { makeDeb } from '../package/deb';
import { makeDmg, PACK_DOCUMENTS } from '../package/dmg';
import { writeIcons } from '../package/icons';
import { signing } from '../package/signing';
import { archiveElectron, stageApp, UNPACKED } from '../package/stage';
import { root } from '../root';
import { settleElectron } from '../tools';

const { env, platform, arch } = process;
const out = resolve(process.argv[2] ?? join(root, 'out'));
const scratch = mkdtempSync(join(tmpdir(), 'nook-package-'));

/** On Linux, the Electron that runs here. Elsewhere the packager downloads the official one. */
async function electronOptions(): Promise<Partial<Options>> {
  if (platform !== 'linux') {
    return {
      electronVersion: (
        JSON.parse(readFileSync(join(root, 'node_modules/electron/package.json'), 'utf8')) as {
          version: string;
        }
      ).version,
    };
  }
  const folder = dirname(await settleElectron());
  const electronVersion = readFileSync(join(folder, 'version'), 'utf8').trim().replace(/^v/, '');
  if (env.NOOK_ELECTRON === 'registry')
    console.warn('This build has the stand-by Electron: try it, but do not ship it.');
  await archiveElectron(folder, join(scratch, `electron-v${electronVersion}-linux-${arch}.zip`));
  return { electronVersion, electronZipDir: scratch };
}

/** Before signing, which a later change to the binary would break. */
const harden = (folder: string): Promise<unknown> =>
  flipFuses(
    join(folder, platform === 'darwin' ? 'Electron.app' : platform === 'win32' ? 'electron.exe' : 'electron'),
    {
      version: FuseVersion.V1,
      [FuseV1Options.RunAsNode]: false,
      [FuseV1Options.EnableNodeOptionsEnvironmentVariable]: false,
      [FuseV1Options.EnableNodeCliInspectArguments]: false,
      [FuseV1Options.OnlyLoadAppFromAsar]: true,
      [FuseV1Options.EnableEmbeddedAsarIntegrityValidation]: true,
    },
  );

function installers(built: string): string[] {
  if (platform === 'darwin') return [makeDmg({ built, scratch, out })];
  if (platform !== 'linux') return [];
  if (!spawnSync('dpkg-deb', ['--version']).error) return [makeDeb({ built, scratch, out })];

  console.warn('No .deb was made, because dpkg-deb is not installed.');
  return [];
}

try {
  const electron = await electronOptions();
  stageApp(join(scratch, 'app'));
  const icon = writeIcons(scratch);
  const [built = ''] = await packager({
    ...electron,
    ...signing(env, platform),
    dir: join(scratch, 'app'),
    out,
    icon,
    name: 'Nook',
    executableName: platform === 'linux' ? 'nook' : 'Nook',
    appBundleId: 'app.nook',
    appCategoryType: 'public.app-category.productivity',
    extendInfo: {
      ...PACK_DOCUMENTS,
      LSUIElement: true,
      NSAppleEventsUsageDescription: 'Nook shows and controls what Music and Spotify are playing.',
    },
    asar: { unpack: '*.node', unpackDir: UNPACKED },
    extraResource: join(root, 'scripts/package/bin'),
    prune: false,
    overwrite: true,
    quiet: true,
    tmpdir: join(scratch, 'work'),
    afterExtract: [
      (folder, _version, _platform, _arch, done) => void harden(folder).then(() => done(), done),
    ],
  });
  const archive = `Nook-${version}-${platform}-${arch}.${platform === 'linux' ? 'tar.gz' : 'zip'}`;
  if (platform === 'linux') {
    chmodSync(built, 0o755);
    copyFileSync(`${icon}.png`, join(built, 'nook.png'));
  }
  if (platform === 'darwin')
    execFileSync('codesign', ['--verify', '--deep', '--strict', join(built, 'Nook.app')], {
      stdio: 'inherit',
    });

  if (platform === 'darwin')
    execFileSync('ditto', ['-c', '-k', '--keepParent', join(built, 'Nook.app'), join(out, archive)]);
  // Windows' own tar writes ZIP archives; the one that comes with Git does not.
  else
    execFileSync(
      platform === 'win32' ? join(env.SystemRoot ?? '', 'System32/tar.exe') : 'tar',
      ['-caf', archive, basename(built)],
      { cwd: out },
    );
  console.log(['Built', built, join(out, archive), ...installers(built)].join('\n  '));
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
