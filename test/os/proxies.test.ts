import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { httpRequest } from '../../runtime/os/http';
import { isListed, splitHosts } from '../../runtime/os/network/bypass';
import { systemRoots } from '../../runtime/os/network/certificates';
import { chooseProxy, proxyVariables } from '../../runtime/os/network/proxy';
import { systemProxy } from '../../runtime/os/network/proxy-settings';
import { scriptFunctions } from '../../runtime/os/network/script-functions';
import { loginEnvironment } from '../../runtime/os/login-environment';
import { folder, read, write } from '../harness/files';
import { certificate, httpProxy, rawServer, socksProxy } from '../harness/proxy';
import { serve } from '../harness/server';

const get = async (url, options) =>
  String(await httpRequest(new URL(url), { timeout: 20_000, limit: 1e6, ...options }));
const hello = (tls) => serve((_, response) => response.end('hello'), tls);
const chosen = async (url, system, env = {}) =>
  (await chooseProxy(new URL(url), proxyVariables(env), async () => system))?.href;

// The system's settings are read once a minute, so each test has an hour of its own.
let hour = 0;
beforeEach(async () => {
  await loginEnvironment();
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + ++hour * 3_600_000 });
});
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
});

async function trustedServer(names) {
  const keys = certificate(names);
  vi.stubEnv('SSL_CERT_FILE', keys.file);
  return hello(keys);
}

describe('through a proxy', () => {
  test('a plain request is forwarded, and a secure one goes through a tunnel that never sees its headers', async () => {
    const [plain, secure, proxy] = [
      await hello(),
      await trustedServer(),
      await httpProxy({ login: 'me:p@ss' }),
    ];
    vi.stubEnv('HTTP_PROXY', `me:p%40ss@${proxy.host}`);
    vi.stubEnv('https_proxy', `http://me:p%40ss@${proxy.host}/`);
    const body = { size: 4, open: () => [Buffer.from('data')] };

    expect([await get(`${plain.url}/a?b`), await get(secure.url, { method: 'POST', body })]).toEqual([
      'hello',
      'hello',
    ]);
    expect([...new Set(proxy.asked)]).toEqual([
      `GET ${plain.url}/a?b`,
      `CONNECT ${new URL(secure.url).host}`,
    ]);
    expect(secure.requests).toMatchObject([{ body: Buffer.from('data') }]);
    expect(secure.requests[0].headers).not.toHaveProperty('proxy-authorization');
  });

  test('a path that starts with two slashes never names another host', async () => {
    const [{ url }, proxy] = [await hello(), await httpProxy()];
    vi.stubEnv('HTTP_PROXY', proxy.host);
    await get(`${url}//localhost/a`);
    expect(proxy.asked).toEqual([`GET ${url}//localhost/a`]);
  });

  test('one that itself speaks https carries both', async () => {
    const keys = certificate();
    const [plain, secure, proxy] = [await hello(), await hello(keys), await httpProxy({ tls: keys })];
    vi.stubEnv('SSL_CERT_FILE', keys.file);
    vi.stubEnv('ALL_PROXY', `https://${proxy.host}`);
    expect([await get(secure.url), await get(plain.url), proxy.asked.length]).toEqual(['hello', 'hello', 2]);
  });

  test('SOCKS carries both', async () => {
    const [plain, secure, proxy] = [await hello(), await trustedServer(), await socksProxy()];
    vi.stubEnv('ALL_PROXY', `socks5h://${proxy.host}`);
    expect([await get(plain.url), await get(secure.url)]).toEqual(['hello', 'hello']);
    expect(new Set(proxy.asked).size).toBe(2);
  });

  test("the server's certificate must still fit its name", async () => {
    const { url, requests } = await trustedServer('DNS:other.test');
    vi.stubEnv('HTTPS_PROXY', (await httpProxy()).host);
    await expect(get(url)).rejects.toThrow(/certificate is for another name/);
    expect(requests).toEqual([]);
  });

  test.each(['http', 'https'])(
    'a failure (%s) names the proxy and not its password, and nothing goes round it',
    async (scheme) => {
      const [{ url, requests }, proxy] = [await hello(), await httpProxy({ login: 'me:right' })];
      const reason = () => get(url.replace('http', scheme)).catch((error) => error.reason);
      vi.stubEnv('ALL_PROXY', `http://me:wrong@${proxy.host}`);
      expect(await reason()).toBe(`the proxy ${proxy.host} wants a name and password that it accepts`);
      await proxy.close();
      expect(await reason()).toBe(
        `the proxy ${proxy.host} cannot be used: the server refused the connection`,
      );
      vi.stubEnv('ALL_PROXY', 'ftp://me:wrong@127.0.0.1');
      expect(await reason()).toMatch(/^this computer's proxy setting cannot be read(?!.*wrong)/);
      expect(requests).toEqual([]);
    },
  );

  test.each(['http', 'socks5'])('a silent %s proxy is left at the time-out', async (scheme) => {
    let open;
    const proxy = await rawServer((socket) => (open = socket));
    vi.stubEnv('HTTPS_PROXY', `${scheme}://${proxy.host}`);
    await expect(get(`https://${proxy.host}`, { timeout: 200 })).rejects.toThrow(/took longer/);
    await expect.poll(() => open?.destroyed ?? true).toBe(true);
  });
});

describe('the choice of a proxy', () => {
  test.each([
    ['example.com', 'https://a.example.com', true],
    ['.example.com', 'https://EXAMPLE.com.', true],
    ['*.example.com', 'https://a.b.example.com', true],
    ['example.com', 'https://notexample.com', false],
    ['example.com:8443', 'https://example.com', false],
    ['a, example.com:443', 'https://example.com', true],
    ['http://example.com', 'https://example.com', false],
    ['bücher.test', 'http://bücher.test', true],
    ['*', 'http://[::2]', true],
    ['10.*;172.16.*', 'http://172.16.0.1', true],
    ['0.0.1', 'http://10.1.0.1', false],
    ['10.0.0.0/8', 'http://10.9.9.9', true],
    ['169.254/16', 'http://169.253.0.1', false],
    ['192.168/16', 'http://192.168.3.1', true],
    ['10.0.0.0/99', 'http://10.0.0.1', false],
    ['fd00::/8', 'http://[fd12::1]', true],
    ['0:0::2', 'http://[::2]', true],
    ['[::2]:81', 'http://[::2]:81', true],
    ['<local>', 'http://nas', true],
    ['<local>', 'http://nas.lan', false],
  ])('the exception %s for %s: %s', (list, url, listed) => {
    expect(isListed(new URL(url), splitHosts(list))).toBe(listed);
  });

  test("puts variables before the system's settings, and never sends localhost to another computer", async () => {
    const system = { http: 'system:1', https: 'system:1' };
    expect([
      await chosen('https://a.test', system, { HTTPS_PROXY: 'upper:1', https_proxy: 'lower:1' }),
      await chosen('http://a.test', system, { HTTPS_PROXY: 'upper:1' }),
      await chosen('https://a.test', system, { NO_PROXY: 'a.test' }),
      await chosen('http://localhost:3000', system, { HTTP_PROXY: 'upper:1' }),
    ]).toEqual(['http://lower:1/', 'http://system:1/', undefined, undefined]);
  });

  test.runIf(existsSync('/usr/share/glib-2.0/schemas/org.gnome.system.proxy.gschema.xml'))(
    "follows GNOME's settings",
    async () => {
      const [{ url }, proxy] = [await hello(), await httpProxy({ login: "me:it's" })];
      vi.stubEnv('GSETTINGS_BACKEND', 'keyfile');
      vi.stubEnv('XDG_CONFIG_HOME', folder());
      const set = (part, key, value) =>
        execFileSync('gsettings', ['set', `org.gnome.system.proxy${part}`, key, value]);
      const later = () => (vi.setSystemTime(Date.now() + 61_000), get(url));
      set('', 'mode', 'manual');
      const http = {
        host: '127.0.0.1',
        port: `${proxy.port}`,
        'use-authentication': 'true',
        'authentication-user': 'me',
        'authentication-password': `"it's"`,
      };
      for (const [key, value] of Object.entries(http)) set('.http', key, value);

      // Its own exceptions start with the loopback addresses.
      expect([await get(url), proxy.asked]).toEqual(['hello', []]);
      set('', 'ignore-hosts', '[]');
      expect([await later(), proxy.asked]).toEqual(['hello', [`GET ${url}/`]]);
    },
  );

  test.each([
    ['ProxyType=1\nhttpsProxy=http://p.test 3128\nNoProxyFor=b.test', ['http://p.test:3128/', undefined]],
    [
      'ProxyType=1\nsocksProxy=socks://p.test 9\nNoProxyFor=b.test\nReversedException=true',
      [undefined, 'socks://p.test:9'],
    ],
    ['ProxyType=4\nhttpsProxy[$e]=MINE', ['http://v.test:1/', 'http://v.test:1/']],
    ['ProxyType=0\nhttpsProxy=http://p.test 3128\n[Other]\nProxyType=1', [undefined, undefined]],
  ])("follows KDE's %j", async (lines, proxies) => {
    const XDG_CONFIG_HOME = folder({ kioslaverc: `ProxyUrlDisplayFlags=15\n\n[Proxy Settings]\n${lines}\n` });
    const system = await systemProxy('linux', {
      XDG_CURRENT_DESKTOP: 'KDE',
      XDG_CONFIG_HOME,
      MINE: 'v.test:1',
    });
    expect([await chosen('https://a.test', system), await chosen('https://b.test', system)]).toEqual(proxies);
  });

  test("follows macOS's settings, and not those of a single interface", async () => {
    const printed = `<dictionary> {
  ExceptionsList : <array> {
    0 : *.local
    1 : 192.168/16
  }
  ExcludeSimpleHostnames : 1
  HTTPEnable : 0
  HTTPPort : 80
  HTTPProxy : off.test
  HTTPSEnable : 1
  HTTPSPort : 8443
  HTTPSProxy : p.test
  __SCOPED__ : <dictionary> {
    en1 : <dictionary> {
      HTTPSProxy : scoped.test
    }
  }
}`;
    const system = await systemProxy('darwin', {}, async () => printed);
    const urls = [
      'https://a.test',
      'http://a.test',
      'https://tv.local',
      'https://192.168.1.1',
      'https://nas',
    ];
    expect(await Promise.all(urls.map((url) => chosen(url, system)))).toEqual([
      'http://p.test:8443/',
      undefined,
      undefined,
      undefined,
      undefined,
    ]);
  });

  test.each([
    ['0x1', 'p.test:8080', 'http://p.test:8080/'],
    ['0x1', 'http=a.test:1;https=p.test:2', 'http://p.test:2/'],
    ['0x1', 'socks=p.test:3', 'socks4://p.test:3'],
    ['0x0', 'p.test:8080', undefined],
  ])("follows Windows' settings: %s %s", async (enabled, server, proxy) => {
    const printed = `\r\nHKEY_CURRENT_USER\\Software\r\n    ProxyEnable    REG_DWORD    ${enabled}\r\n    ProxyServer    REG_SZ    ${server}\r\n    ProxyOverride    REG_SZ    *.corp;<local>\r\n`;
    const system = await systemProxy('win32', {}, async () => printed);
    expect([await chosen('https://a.test', system), await chosen('https://a.corp', system)]).toEqual([
      proxy,
      undefined,
    ]);
  });
});

describe('a proxy script', () => {
  const script = (body) => `function FindProxyForURL(url, host) { ${body} }`;

  test.runIf(process.platform === 'linux')(
    'is fetched directly, and its first proxy that answers is used',
    async () => {
      const [{ url }, proxy, dead] = [await hello(), await httpProxy(), await httpProxy()];
      const code = script(
        `return shExpMatch(url, "*/in?ide") ? "DIRECT" : "PROXY ${dead.host}; PROXY ${proxy.host}; DIRECT"`,
      );
      const scripts = await serve((_, response) => response.end(code));
      await dead.close();
      vi.stubEnv('XDG_CURRENT_DESKTOP', 'KDE');
      vi.stubEnv(
        'XDG_CONFIG_HOME',
        write(folder(), { kioslaverc: `[Proxy Settings]\nProxyType=2\nProxy Config Script=${scripts.url}` }),
      );

      expect([await get(`${url}/inside`), await get(`${url}/outside`)]).toEqual(['hello', 'hello']);
      expect([proxy.asked, scripts.requests.length]).toEqual([[`GET ${url}/outside`], 1]);
    },
  );

  test.each([
    'isInNet(dnsResolve("localhost"), "127.0.0.0", "255.0.0.0") && !isInNet("10.1.0.1", "10.0.0.0", "255.255.0.0")',
    'url === "https://www.a.test/" && dnsDomainIs(host, ".a.test") && dnsDomainLevels(host) === 2',
    'typeof process + typeof require === "undefinedundefined" && alert.constructor("return typeof process")() === "undefined"',
  ])('finds that %s', async (condition) => {
    const code = script(`return ${condition} ? "PROXY yes.test:1" : "DIRECT"`);
    expect(await chosen('https://me:key@www.a.test/private?key', { code })).toBe('http://yes.test:1/');
  });

  test.each(['for (;;);', '}', 'return FindProxyForURL()', 'return 7'])(
    'that goes wrong (%s) is done without',
    async (body) => {
      expect(await chosen('https://a.test', { code: script(body) })).toBeUndefined();
    },
  );

  test.each([
    ['weekdayRange', 'FRI MON', false],
    ['weekdayRange', 'THU', true],
    ['weekdayRange', 'WED GMT', true],
    ['timeRange', '0', true],
    ['timeRange', '22 0 23 15 GMT', false],
    ['timeRange', '22 6', true],
    ['dateRange', '7 MAR', true],
    ['dateRange', 'NOV FEB', false],
    ['dateRange', '1 MAR 2024 6 MAR 2024 GMT', true],
  ])('at half past midnight on Thursday 7 March, %s(%s) is %s', (name, words, holds) => {
    vi.setSystemTime(new Date('2024-03-06T23:30:00Z'));
    expect(scriptFunctions(() => null)[name](...words.split(' '))).toBe(holds);
  });
});

describe('a certificate', () => {
  test('is refused until the system trusts it, with no restart', async () => {
    const keys = certificate();
    const { url, requests } = await hello(keys);
    await expect(get(url)).rejects.toThrow(/not from an authority that this computer trusts/);
    expect(requests).toEqual([]);

    vi.stubEnv('SSL_CERT_DIR', keys.place);
    vi.setSystemTime(Date.now() + 61_000);
    expect(await get(url)).toBe('hello');
  });

  test.runIf(existsSync('/etc/ssl/certs/ca-certificates.crt'))(
    "in the distribution's bundle counts",
    async () => {
      expect((await systemRoots('linux')).join('\n')).toContain(
        read('/etc/ssl/certs/ca-certificates.crt').trim().slice(-200),
      );
    },
  );

  test.runIf(process.platform === 'linux')('in a keychain counts only if macOS trusts it', async () => {
    const [good, bad] = [certificate(), certificate()].map(({ cert }) => String(cert).trim());
    const security = async (words) =>
      words[1] === 'find-certificate' ? `${bad}\n${good}` : read(words.at(-1)) === good ? '' : undefined;
    expect(await systemRoots('darwin', security)).toEqual([good]);
  });
});
