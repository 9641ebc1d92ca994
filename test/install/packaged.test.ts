import { existsSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { listPackage } from '@electron/asar';
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { beforeAll, expect, test } from 'vitest';
import { sandboxFlags } from '../../runtime/cli/electron';
import { remote, runApp } from '../harness/app';
import { folder, read, root } from '../harness/files';
import { FILES, MANIFEST, run, showsAndDrops, SLOW } from '../harness/installing';
import { onDesktop } from '../harness/suite';
import { start, user } from '../harness/user';

onDesktop('what `npm run package` makes', (desktop) => {
  let out, deb, installed;

  beforeAll(async () => {
    out = folder({}, { scope: 'file' });
    await run(root, process.execPath, '--import', 'tsx', 'scripts/tasks/package.ts', out);
    deb = readdirSync(out).find((name) => name.endsWith('.deb'));
    // Unpacked, because a test must not change the system. The name has a space, as a user's folder may.
    installed = join(out, 'a root');
    await run(out, 'dpkg-deb', '--extract', deb, installed);
  }, SLOW);

  /** Somebody whose `nook` is a link to the packaged command. */
  function userOfPackage(files, env = desktop.session) {
    const link = join(folder(), 'bin/nook');
    mkdirSync(dirname(link));
    symlinkSync(join(installed, 'opt/Nook/resources/bin/nook'), link);
    return user(files, env, [link]);
  }

  test('the packaged app runs by itself, with its fuses hardened', { timeout: SLOW }, async () => {
    const program = join(out, `Nook-linux-${process.arch}/nook`);
    const fuses = await getCurrentFuseWire(program);
    const wire = [
      'RunAsNode',
      'EnableNodeOptionsEnvironmentVariable',
      'EnableNodeCliInspectArguments',
      'OnlyLoadAppFromAsar',
    ].map((name) => String.fromCharCode(fuses[FuseV1Options[name]]));
    expect([wire.join(''), existsSync(join(dirname(program), 'nook.png'))]).toEqual(['0001', true]);
    const replaceable = 'resources/app.asar.unpacked/node_modules/libheif-js/libheif-wasm/libheif.wasm';
    expect(existsSync(join(dirname(program), replaceable))).toBe(true);
    const packed = listPackage(join(dirname(program), 'resources/app.asar'), { isPack: false });
    expect(packed.filter((name) => name.startsWith('/dist/cache/app-'))).toHaveLength(1);
    const me = desktop.user(
      { 'nook/nook.yaml': `extends: starter\n${MANIFEST.replace('to: out', 'to: ~/out')}` },
      { WAYLAND_DISPLAY: 'wayland-0' },
    );
    // It starts itself again for XWayland, so only asking it can end it.
    const app = remote(me);
    start(program, sandboxFlags(), { env: me.env });
    await showsAndDrops(desktop, me, app).finally(() => me.nook('quit'));
    expect(existsSync(join(me.env.NOOK_HOME, 'state/nook.log'))).toBe(false);
  });

  test('the packaged command runs the notch and drops', { timeout: SLOW }, async () => {
    const me = userOfPackage(FILES);
    const app = await runApp(me, 'n.yaml');

    expect((await app.status()).pid).toBe(app.child.pid);
    await showsAndDrops(desktop, me, app);
  });

  test(
    'the packaged command needs no display, and keeps its words and exit codes',
    { timeout: SLOW },
    async () => {
      const me = userOfPackage({ '--inspect': '', 'bad.yaml': 'home: [clok]' }, {});

      expect((await me.nook('doctor', '--json')).json).toMatchObject({
        electron: { origin: 'packaged' },
        backEnds: { bookmarks: expect.stringMatching(/^native/) },
      });
      expect((await me.nook('check', 'desk')).code).toBe(0);
      expect((await me.nook('check', 'bad.yaml')).code).toBe(1);
      expect((await me.nook('--no-such-flag')).code).toBe(2);

      await me.nook('shelf', 'add', '--', '--inspect');
      expect(await me.shelf()).toMatchObject([{ name: '--inspect' }]);
      // This one has a typeface of its own.
      expect((await me.nook('palette', 'preview', 'sorbet', '-o', 'sheet.png')).out).toContain('sheet.png');
    },
  );

  test('the .deb has the command, a menu entry that opens packs, and an icon', async () => {
    const listing = await run(out, 'dpkg-deb', '--contents', deb);
    const entry = join(installed, 'usr/share/applications/nook.desktop');

    expect(listing).toContain('./usr/bin/nook -> /opt/Nook/resources/bin/nook');
    expect(listing).toMatch(/^-rwsr-xr-x root\/root .*chrome-sandbox$/m);
    expect(listing).toContain('./usr/share/icons/hicolor/512x512/apps/nook.png');
    expect(await run(out, 'desktop-file-validate', entry)).toBe('');
    expect(read(entry)).toMatch(/^Exec=\/opt\/Nook\/nook .*%F$[^]*^MimeType=application\/x-nookpack;$/m);

    await run(installed, 'update-mime-database', 'usr/share/mime');
    expect(read(installed, 'usr/share/mime/globs2')).toContain('application/x-nookpack:*.nookpack');
  });
});
