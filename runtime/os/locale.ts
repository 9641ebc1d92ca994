import { currentPlatform } from './platform';

const SCRIPTS: Record<string, string> = { latin: 'Latn', cyrillic: 'Cyrl', devanagari: 'Deva' };

/** People set LC_TIME=C to get English names with a 24-hour clock. */
const PLAIN_TIME = 'en-US-u-hc-h23';

/**
 * The language tag that the environment gives for dates and times, or for numbers, in POSIX's order.
 * Node and Chromium read only the language of messages. Undefined where the environment names none.
 */
export function localeFor(
  category: 'LC_TIME' | 'LC_NUMERIC',
  env: NodeJS.ProcessEnv = process.env,
): string | undefined {
  const name = env.LC_ALL || env[category] || env.LANG || '';
  if (/^(C|POSIX)(\.|$)/.test(name)) {
    if (env.LC_ALL || !env[category]) return undefined;
    return category === 'LC_TIME' ? PLAIN_TIME : 'en-US';
  }

  const [, language, country, modifier = ''] =
    /^([a-z]{2,3})(?:[_-]([A-Z]{2}|\d{3}))?(?:\.[^@]*)?(?:@(\w+))?$/.exec(name) ?? [];
  const script = Object.hasOwn(SCRIPTS, modifier) && SCRIPTS[modifier];
  return language && [language, script, country].filter(Boolean).join('-');
}

export interface Locales {
  /** For dates and times. */
  locale: string;
  numberLocale: string;
}

/** macOS and Windows keep these in their own settings, which a terminal's LANG only approximates. */
export function pageLocales(
  system: string,
  env: NodeJS.ProcessEnv = process.env,
  platform: string = currentPlatform(),
): Locales {
  const given = platform === 'linux' ? env : { ...env, LANG: undefined };

  return {
    locale: localeFor('LC_TIME', given) ?? system,
    numberLocale: localeFor('LC_NUMERIC', given) ?? system,
  };
}
