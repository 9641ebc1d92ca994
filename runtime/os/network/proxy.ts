import { fileURLToPath } from 'node:url';
import { Refusal } from '../../base/errors';
import { t } from '../../base/messages';
import { decodeText } from '../decode';
import { loginEnvironment, userEnvironment, type Environment } from '../login-environment';
import { currentPlatform } from '../platform';
import { readLimited } from '../read';
import { isListed, isLoopback, splitHosts } from './bypass';
import { systemProxy, type ProxySettings } from './proxy-settings';
import { askTool, recent } from './system';

const SCHEMES = /^(https?|socks(4a?|5h?)?):$/;
const SCRIPT = { limit: 2_000_000, timeout: 5000 };

type Download = (url: URL, limits: typeof SCRIPT) => Promise<Buffer>;

/** Undefined means a direct connection. */
export type ProxyChooser = (url: URL) => Promise<URL | undefined>;

/** As curl reads them: the lower-case name first, and `ALL_PROXY` for a kind that has no other. */
export function proxyVariables(...environments: Environment[]): ProxySettings {
  const read = (name: string): string | undefined =>
    environments
      .map((env) => env[name] || (env[name.toUpperCase()] ?? env[name]))
      .find((value) => value !== undefined);

  return {
    http: read('http_proxy'),
    https: read('https_proxy'),
    other: read('all_proxy'),
    except: splitHosts(read('no_proxy')),
  };
}

/** The address may hold a password, so no message repeats it. */
function proxyAddress(typed: string): URL {
  const text = typed.includes('://') ? typed.trim() : `http://${typed.trim()}`;
  const proxy = URL.canParse(text) ? new URL(text) : undefined;
  if (proxy?.hostname && SCHEMES.test(proxy.protocol)) return proxy;

  throw new Refusal(
    t("this computer's proxy setting cannot be read; it should look like http://proxy.example.com:8080"),
  );
}

const serverFor = (url: URL, { http, https, other }: ProxySettings): string | undefined =>
  (url.protocol === 'https:' ? https : http) || other;

const isExempt = (url: URL, { except = [], only }: ProxySettings): boolean =>
  isListed(url, except) || (only !== undefined && !isListed(url, only));

/** What the system says, with the text of its script if it has one and that can be had. */
export type SystemChoice = ProxySettings & { code?: string };

async function serverOf(url: URL, settings: SystemChoice): Promise<string | undefined> {
  if (isExempt(url, settings)) return undefined;
  if (!settings.code) return serverFor(url, settings);

  const { scriptedProxy } = await import('./proxy-script');
  return scriptedProxy(settings.code, url).catch(() => serverFor(url, settings));
}

/** Variables come before the system's settings, and `NO_PROXY` holds for both. Undefined is a direct connection. */
export async function chooseProxy(
  url: URL,
  variables: ProxySettings,
  readSystem: () => Promise<SystemChoice>,
): Promise<URL | undefined> {
  if (isExempt(url, variables)) return undefined;

  const typed = serverFor(url, variables) || (await serverOf(url, await readSystem()));
  const proxy = typed ? proxyAddress(typed) : undefined;

  // To a proxy on another computer, "localhost" would be that computer.
  return proxy && isLoopback(url) && !isLoopback(proxy) ? undefined : proxy;
}

/** A company's script cannot be fetched away from its network. Like browsers, Nook then does without it. */
async function scriptAt(address: string, download: Download): Promise<string | undefined> {
  try {
    const url = new URL(address, 'file:///');
    const bytes =
      url.protocol === 'file:' ? readLimited(fileURLToPath(url), SCRIPT.limit) : await download(url, SCRIPT);
    return decodeText(bytes).text;
  } catch {
    return undefined;
  }
}

/** Gives the way to find each request's proxy. `download` must connect directly. */
export function proxyChooser(download: Download): ProxyChooser {
  const readSystem = recent(async (): Promise<SystemChoice> => {
    const settings = await systemProxy(currentPlatform(), await userEnvironment(), askTool);
    return { ...settings, code: settings.script && (await scriptAt(settings.script, download)) };
  });

  return async (url) => chooseProxy(url, proxyVariables(process.env, await loginEnvironment()), readSystem);
}
