// For calendars that name a zone without defining it.
import { WINDOWS_TO_IANA_MAP } from 'windows-iana';
import { parseOffset } from './times';
import { Zone } from './zone';

/** The library's table is from Unicode CLDR (see windows-zones.license). Territory 001 has each name's main zone. */
const BY_WINDOWS_NAME = new Map<string, string | undefined>([
  ...WINDOWS_TO_IANA_MAP.filter(({ territory }) => territory === '001').map(
    ({ windowsName, iana }) => [windowsName.toLowerCase(), iana[0]] as const,
  ),
  // It still has Almaty and Chihuahua for these two, whose clocks have since moved by an hour.
  ['central asia standard time', 'Asia/Bishkek'],
  ['mountain standard time (mexico)', 'America/Mazatlan'],
]);
/** Intl takes more, but in senses that few mean: its BST is in Bangladesh. */
const PLAIN_ABBREVIATIONS = /^(UTC|UCT|GMT|[CEMW]ET|[EHJMP]ST|PRC|RO[CK])$/i;

function ianaZone(id: string | undefined): Zone | undefined {
  if (!id || (id.length === 3 && !PLAIN_ABBREVIATIONS.test(id))) return undefined;

  try {
    const format = new Intl.DateTimeFormat('en', { timeZone: id, timeZoneName: 'longOffset' });
    return new Zone((instant) => parseOffset(format.format(instant).split('GMT')[1] ?? '') ?? 0);
  } catch {
    return undefined;
  }
}

const windowsZone = (name: string): Zone | undefined => ianaZone(BY_WINDOWS_NAME.get(name.toLowerCase()));

/** Also after a maker's prefix, as in /mozilla.org/20050126_1/Europe/Berlin. */
function zoneAtEnd(name: string): Zone | undefined {
  const parts = name.split('/');
  const endings = [3, 2, 1].map((count) => parts.slice(-count).join('/'));
  return [...new Set(endings)].map(ianaZone).find(Boolean);
}

function fixedZone(name: string): Zone | undefined {
  const offset = parseOffset(name.replace(/^\(?(?:UTC|GMT) ?([^)]*)\)?$/i, '$1'));
  return offset === undefined ? undefined : new Zone(() => offset);
}

/** As Windows lists zones: "(UTC+01:00) Amsterdam, Berlin" or "(UTC-05:00) Eastern Time (US & Canada)". */
function listedZone(name: string): Zone | undefined {
  const [, offset, places] = /^\((?:UTC|GMT) ?([^)]*)\) (.+)$/i.exec(name) ?? [];
  if (!places) return undefined;

  const cities = places.split(/[,/:] ?/).map((city) => `/${city.trim().replaceAll(' ', '_')}`);
  const known = Intl.supportedValuesOf('timeZone');
  const candidates = [
    windowsZone(`${places.replace(/ Time \((US (&|and) )?Canada\)$/, '')} Standard Time`),
    ...cities.map((city) => ianaZone(known.find((id) => id.endsWith(city)))),
  ];

  // The name gives the offset in winter, which is the lesser one.
  const year = new Date().getUTCFullYear();
  const inWinter = (zone: Zone): number =>
    Math.min(...[0, 6].map((month) => zone.offsetAt(Date.UTC(year, month))));
  return candidates.find((zone) => zone && inWinter(zone) === (offset ? parseOffset(offset) : 0));
}

export const namedZone = (name: string): Zone | undefined =>
  windowsZone(name) ?? fixedZone(name) ?? listedZone(name) ?? zoneAtEnd(name);
