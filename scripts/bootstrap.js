// Sets up a fresh clone and runs one task. Plain JavaScript, because nothing is installed yet.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';

const TO_BUILD = ['g++', 'make', 'python3', 'libxcb1-dev'];
const TO_RUN = [
  'libgtk-3-0',
  'libnss3',
  'libasound2',
  'libgbm1',
  'libxss1',
  'libxtst6',
  'libnotify4',
  'fonts-inter',
];
const DESKTOP = [
  'xvfb',
  'xauth',
  'xdotool',
  'x11-utils',
  'wmctrl',
  'openbox',
  'picom',
  'dbus-x11',
  'thunar',
  'gnome-keyring',
];
const WAYLAND = [
  'gnome-shell',
  'gnome-settings-daemon',
  'sway',
  'xwayland',
  'x11-xserver-utils',
  'gjs',
  'gir1.2-gtk-3.0',
  'libgl1-mesa-dri',
];
const TO_TEST = [
  'xclip',
  'mpv',
  'mpv-mpris',
  'unzip',
  'openssl',
  'procps',
  'lsof',
  'perl',
  'git',
  'desktop-file-utils',
  'shared-mime-info',
];
/** For native/darwin/check/run, which only `.ci/run` calls. */
const TO_CHECK_MACOS = ['clang', 'gobjc++', 'libgnustep-gui-dev'];

const [task = 'setup', ...rest] = process.argv.slice(2);
process.chdir(fileURLToPath(new URL('..', import.meta.url)));

/** @param {string} program @param {string[]} args @returns {number} */
function run(program, args) {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  return (
    spawnSync(program, args, {
      stdio: 'inherit',
      env,
      shell: program === 'npm' && process.platform === 'win32',
    }).status ?? 1
  );
}

/** @param {number} status @returns {void} */
function must(status) {
  if (status !== 0) process.exit(status);
}

/** @returns {void} */
function installSystemPackages() {
  if (!existsSync('/etc/debian_version')) {
    if (process.platform === 'linux')
      console.log(`Nook needs your system's counterparts of: ${[...TO_BUILD, ...TO_RUN].join(' ')}`);
    return;
  }
  const wanted = [...TO_BUILD, ...TO_RUN, ...(task === 'start' ? [] : [...DESKTOP, ...WAYLAND, ...TO_TEST])];
  const listed = spawnSync('dpkg-query', ['-W', '-f', '${db:Status-Abbrev}${Package}\n'], {
    encoding: 'utf8',
    maxBuffer: 1e8,
  }).stdout;
  // Newer releases have renamed some libraries to end in "t64".
  const installed = new Set(listed.match(/(?<=^ii ).+?(?=(t64)?$)/gm));
  const missing = [...wanted, ...(task === 'setup' ? TO_CHECK_MACOS : [])].filter(
    (name) => !installed.has(name),
  );
  if (!missing.length) return;
  if (process.getuid?.() !== 0) {
    return console.log(
      `Some system packages are missing. Install them with:\n  sudo apt-get install --no-install-recommends ${missing.join(' ')}`,
    );
  }
  console.log(`Installing ${missing.join(' ')}`);
  run('apt-get', ['update', '-qq']);
  const renamed = missing.map((name) =>
    name === 'libasound2' && spawnSync('apt-cache', ['show', `${name}t64`]).status === 0
      ? `${name}t64`
      : name,
  );
  must(
    run('apt-get', ['install', '-y', '-qq', '-o', 'Dpkg::Use-Pty=0', '--no-install-recommends', ...renamed]),
  );
}

/** npm would link its temporary clone into the global folder, and then delete the clone. @returns {void} */
function refuseLinkedClone() {
  const { npm_config_global: global, npm_config_install_links: copies } = process.env;
  if (global !== 'true' || copies === 'true' || !basename(process.cwd()).startsWith('git-clone')) return;
  console.error('To install Nook from a git URL with -g, add --install-links to the command.');
  process.exit(1);
}

/** @param {string} path @returns {number} */
const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** Whether anything that the build reads is newer than the last thing that it writes. @returns {boolean} */
function buildIsStale() {
  const inputs = ['runtime', 'widgets', 'schema', 'native', 'scripts'].flatMap((folder) => [
    folder,
    ...readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`),
  ]);
  const built = changedAt('dist/cache/built');
  return [...inputs, 'package.json', 'package-lock.json', 'tsconfig.json', 'tsconfig.api.json'].some(
    (path) => !path.endsWith('.test.ts') && changedAt(path) > built,
  );
}

if (task === 'prepare') refuseLinkedClone();
else installSystemPackages();
// While npm itself is installing, what is there must stay. Under "npm install -g" it prepares with nothing there.
const outdated =
  task === 'prepare'
    ? !existsSync('node_modules/tsx')
    : changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json') - 5000;
if (outdated)
  must(
    run('npm', [
      'ci',
      '--ignore-scripts',
      '--include=dev',
      '--global=false',
      '--prefix=.',
      '--loglevel=error',
    ]),
  );
const tsx = ['--import', 'tsx'];
if (task !== 'setup' && (!task.startsWith('test') || buildIsStale()))
  must(run(process.execPath, [...tsx, 'scripts/build.ts']));
if (task !== 'setup' && task !== 'prepare')
  must(run(process.execPath, [...tsx, `scripts/tasks/${task}.ts`, ...rest]));
