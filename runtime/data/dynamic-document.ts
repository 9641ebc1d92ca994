// A widget's document whose address is made from data, and so changes while it is shown.
import { Refusal } from '../base/errors';
import { t } from '../base/messages';
import { quoted } from '../base/text';
import type { Manifest } from '../base/types';
import { httpAnswer } from '../os/http';
import { loginEnvironment } from '../os/login-environment';
import { keepsProtection, type HttpMemory } from '../os/network/request';
import { requireVariables } from '../template/required';
import { asUrlPart } from '../template/targets';
import { display, fill, inspect } from '../template/template';
import type { Scope } from '../template/variables';
import { DOCUMENT_TIMEOUT_MS, type ReadDocument, type DocumentContext } from './document';
import { LiveValue } from './live-value';
import { NotApproved } from './not-approved';
import { isWithin, allowedHostsOf, writtenOrigin, type AllowedHosts } from './allowed-hosts';

const LONGEST_ADDRESS = 8000;

interface DynamicDocumentContext extends DocumentContext {
  readonly options: DocumentContext['options'] & { hosts: string[] };
  readonly sources: Manifest['data'];
  scope(): Scope;
}

export interface DynamicDocument<T> {
  /** Null while the data gives no address. */
  live: LiveValue<T | null>;
  /** To be called when data may have changed. Loads again if the address has. */
  follow(): void;
}

const awaitsData = (template: string, scope: Scope): boolean =>
  inspect(template).variables.some(
    ([root = '', name = '']) =>
      ['data', 'system'].includes(root) && (scope[root] as Scope)[name] === undefined,
  );

/** After a host that is written out, a value may add folders, but no query and no way up. */
function filled(template: string, scope: Scope): string {
  requireVariables([template], scope);
  if (!writtenOrigin(template)) return fill(template, scope).trim();

  const values: string[] = [];
  const text = fill(template, scope, (value) => {
    values.push(value);
    return value.split('/').map(asUrlPart).join('/');
  });
  return values.length && !values.join('') && !/\|\s*default/.test(template) ? '' : text;
}

function addressOf(text: string, reach: AllowedHosts): URL {
  if (text.length > LONGEST_ADDRESS)
    throw new Refusal(t('its address is longer than the limit of 8,000 characters'));

  const base = text.startsWith('/')
    ? (reach.base ?? (text.startsWith('//') ? 'https://host' : undefined))
    : undefined;
  const url = URL.canParse(text, base) ? new URL(text, base) : undefined;
  if (!url || !/^https?:$/.test(url.protocol))
    throw new Refusal(t('{text} is not a web address', { text: quoted(text) }));
  if (isWithin(reach, url)) return url;

  throw new Refusal(
    t('its address is on {host}, which was not approved. To allow that, add it to "hosts"', {
      host: url.host,
    }),
  );
}

export function dynamicDocument<T>(
  context: DynamicDocumentContext,
  limit: number,
  read: ReadDocument<T>,
): DynamicDocument<T> {
  const { url: template = '', every } = context.options;
  const memory: HttpMemory = {};
  /** What the template gave when it was last looked at, and when the value was loaded. */
  let seen: string | undefined;
  let loaded: string | undefined;

  async function download(signal: AbortSignal): Promise<T | null> {
    const scope = context.scope();
    const text = awaitsData(template, scope) ? '' : filled(template, scope);
    if (!text) return null;

    const reach = allowedHostsOf({ ...context.options, url: template }, context.sources);
    const answer = await httpAnswer(addressOf(text, reach), {
      timeout: DOCUMENT_TIMEOUT_MS,
      limit,
      signal,
      memory,
      mayFollow: (from, to) => keepsProtection(from, to) && isWithin(reach, to),
    });
    return read(answer.bytes, answer);
  }

  const live: LiveValue<T | null> = new LiveValue({
    every,
    changed: context.changed,
    async load(signal) {
      if (!context.allows('url')) throw new NotApproved();
      if (template.includes('env')) await loginEnvironment();

      const wanted = seen;
      try {
        const value = await download(signal);
        loaded = wanted;
        return value;
      } catch (error) {
        // A value from another address, such as the last album's cover, must not stay on as a stale one.
        if (loaded !== wanted) live.value = undefined;
        throw error;
      }
    },
  });

  function follow(): void {
    // An address with the time in it would differ at every look, so that part is left to `every`.
    const scope = { ...context.scope(), now: new Date(0) };
    const address = awaitsData(template, scope) ? '' : display(template, scope);
    if (address === seen) return;

    seen = address;
    if (live.value === null) live.value = undefined;
    live.error = undefined;
    live.refresh(true);
  }

  return { live, follow };
}
