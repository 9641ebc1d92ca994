import { parseDuration, parseNumber, parseSize } from '../../base/amounts';
import { message, orList, sentences, t, type Message } from '../../base/messages';
import type { Schema } from '../../base/schema-types';
import { didYouMean, sameWord } from '../../base/suggest';
import { isTemplate } from '../../base/template-tags';
import { quoted } from '../../base/text';
import { inputAtStart } from '../../template/syntax';
import { dateProblem, readDate } from '../../template/dates';
import { parseHotkey } from '../hotkey';
import { findIcon, iconNames } from '../icons';
import { choiceAdvice } from './synonyms';

export type Scalar = { value: string | number | boolean } | { error: string };
type Reader = (text: string, option: Schema, key: string) => Scalar;

const needs = (value: number | undefined, key: string, text: string, error: Message): Scalar =>
  value === undefined ? { error: t(error, { key, text: quoted(text) }) } : { value };

export function readIcon(text: string): Scalar {
  const value = text && findIcon(text)?.name;
  if (value !== undefined) return { value };
  const fix = didYouMean(text, iconNames(), t('Pick a name from https://lucide.dev/icons.'));
  return { error: sentences(t('There is no icon called {name}.', { name: quoted(text) }), fix) };
}

function readTimeZone(text: string): Scalar {
  const zone = text.replaceAll(' ', '_');
  try {
    return { value: zone && new Intl.DateTimeFormat('en', { timeZone: zone }).resolvedOptions().timeZone };
  } catch {
    const zones = Intl.supportedValuesOf('timeZone');
    const city = zones.find((name) => sameWord(zone, name.split('/').slice(-1)));
    if (city) return { value: city };
    return {
      error: sentences(
        t('There is no time zone called {name}.', { name: quoted(text) }),
        didYouMean(text, zones, t('Write it like Europe/Paris.')),
      ),
    };
  }
}

function readUrl(text: string, option: Schema): Scalar {
  const value = text.replace(/^webcal:/i, 'https:');
  const origin = /^https?:\/\/[^/?#\\]+/i.exec(value)?.[0];
  if (option['x-fromData'] && /^(https?:\/\/[^/?#\\]*)?\{[{%]/i.test(value)) return { value };
  if (inputAtStart(value)) return { value };
  if (/^\{\{-?\s*input\b/.test(value))
    return {
      error: t('An input that starts an address takes no filter. Write it like {{ input.server }}/status.'),
    };
  if (!origin)
    return {
      error: t("{text} is not a web address. Start it with https:// and the host's name.", {
        text: quoted(text),
      }),
    };
  if (/[{}]/.test(origin)) {
    return {
      error: sentences(
        t(
          'The host of an address cannot be a template, because it is what gets approved. Write it out, up to the first "/".',
        ),
        /\binput\./.test(origin) && t('Or start with a "url" input, like {{ input.server }}/status.'),
      ),
    };
  }
  return URL.canParse(origin)
    ? { value }
    : { error: t('{text} is not a host. Check it for spaces and slips.', { text: quoted(origin) }) };
}

/** As `URL` writes it, so that a look-alike letter shows in the approval. A whole address gives its host. */
function readHost(text: string): Scalar {
  const [, any = '', name = '', port = ''] =
    /^(?:https?:\/\/)?(\*\.)?(\[[\da-f:]+\]|[\p{L}\p{M}\p{N}._-]+)(:\d+)?(?:\/.*)?$/iu.exec(text) ?? [];
  if (!URL.canParse(`https://${name}${port}`))
    return {
      error: t('{text} is not a host. Write it out, like images.example.com or "*.example.com".', {
        text: quoted(text),
      }),
    };

  const { hostname } = new URL(`https://${name}`);
  return any && !/[^.]\.[^\d.]/.test(hostname)
    ? { error: t('{text} covers too much. Name a domain, like "*.example.com".', { text: quoted(text) }) }
    : { value: any + hostname + port };
}

function readDay(text: string, _: Schema, key: string): Scalar {
  const reading = isTemplate(text) ? undefined : readDate(text);
  if (!reading || 'date' in reading) return { value: text };

  const isTime = /^\d\d?:\d\d( ?[ap]m)?$/i.test(text);
  if (!isTime) return { error: dateProblem(reading, quoted(text)) };

  const example = `{{ date }} ${text}`;
  return {
    error: t('"{key}" needs a day too. For that time on each day, write "{example}", with the quotes.', {
      key,
      example,
    }),
  };
}

function readApp(text: string): Scalar {
  if (isTemplate(text))
    return { error: t('An app cannot be a template, because it is what gets approved. Write its name out.') };
  if (!text || /[/\\\p{Cc}]|\s--?\w/u.test(text))
    return {
      error: t('{text} is not the name of an app, like Firefox. For a path or a command, use a "button".', {
        text: quoted(text),
      }),
    };
  return { value: text };
}

const KINDS: Record<string, Reader> = {
  duration: (text, option, key) =>
    needs(
      /^(never|for ?ever)$/i.test(text) ? 0 : parseDuration(text, option['x-unit']),
      key,
      text,
      message('"{key}" needs a length of time with its unit, like 30s, 25m or 2 days, not {text}.'),
    ),
  size: (text, _, key) =>
    needs(parseSize(text), key, text, message('"{key}" needs a size, like 500 KB or 1.5 MB, not {text}.')),
  pixels: (text, _, key) =>
    needs(
      parseNumber(text.replace(/(px|pt|pixels?)$/i, '')),
      key,
      text,
      message('"{key}" needs a number of pixels, like 600, not {text}.'),
    ),
  color: (text) => ({
    value: /^#?([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.test(text)
      ? `#${text.replace('#', '').toLowerCase()}`
      : text,
  }),
  extension: (text) => ({ value: text.replace(/^\*?\./, '').toLowerCase() }),
  source: (text) => ({
    value: text
      .replace(/^\{\{|\}\}$/g, '')
      .trim()
      .replace(/^(data\.)?/, 'data.'),
  }),
  condition: (text) => ({
    value: text.replace(/^(yes|on|true)$/i, 'true').replace(/^(no|off|false)$/i, 'false'),
  }),
  glob: (text) =>
    (text.match(/\*+/g)?.length ?? 0) > 6
      ? { error: t('A pattern may have six "*" at most. Use a list of simpler ones.') }
      : { value: text },
  app: readApp,
  date: readDay,
  host: readHost,
  icon: (text) => (isTemplate(text) ? { value: text } : readIcon(text)),
  hotkey: parseHotkey,
  timeZone: readTimeZone,
  url: readUrl,
};

/** What typed text means for an option. The schema decides, never YAML's own guess at a type. */
export function readScalar(typed: string, option: Schema, key: string): Scalar {
  const text = typed.trim();
  const kind = KINDS[option['x-kind'] ?? ''];
  if (kind)
    return text.length > 4000
      ? { error: t('"{key}" is far too long. Shorten it.', { key }) }
      : kind(text, option, key);
  if (option.enum) {
    const choices = option.enum.map(String);
    // "images" for the kind "image".
    const value = sameWord(text, choices) ?? sameWord(text.replace(/s$/i, ''), choices);
    if (value) return { value };

    const fix =
      choiceAdvice(text, key, choices) ??
      didYouMean(text, choices, t('Use {choices}.', { choices: orList(choices) }));
    return { error: sentences(t('"{key}" cannot be {text}.', { key, text: quoted(text) }), fix) };
  }
  if (option.type === 'boolean') {
    if (/^(true|yes|on|y|1)$/i.test(text)) return { value: true };
    if (/^(false|no|off|n|0)$/i.test(text)) return { value: false };
    return { error: t('"{key}" needs true or false, not {text}.', { key, text: quoted(text) }) };
  }
  if (option.type === 'string') return { value: typed };
  const number = parseNumber(text.slice(0, 100).replace(/%$/, ''));
  const whole = option.type === 'integer';
  return needs(
    whole && !Number.isInteger(number) ? undefined : number,
    key,
    text,
    whole
      ? message('"{key}" needs a whole number, not {text}.')
      : message('"{key}" needs a number, like 1.5 or 1500, not {text}.'),
  );
}
