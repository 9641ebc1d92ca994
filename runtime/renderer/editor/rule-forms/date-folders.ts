// Folders named after a date, at the end of a destination, as choices in place of templates.
import { message } from '../../../base/messages';

type Unit = 'year' | 'month' | 'day';

const CODES = { year: '%Y', month: '%m', day: '%d' };

/** Each is written with its units for their numbers. */
export const LAYOUTS = [
  { value: 'year', label: message('By year') },
  { value: 'year-month', label: message('By month') },
  { value: 'year/month', label: message('By year, then month') },
  { value: 'year-month-day', label: message('By day') },
  { value: 'year/month/day', label: message('By year, month and day') },
];

export const DATES = [
  { value: 'file.modified', label: message('The file’s date'), detail: message('When it was last changed.') },
  {
    value: 'file.taken',
    label: message('The photo’s date'),
    detail: message('When it was taken, or else last changed.'),
  },
  {
    value: 'file.created',
    label: message('The day it was made'),
    detail: message('When it first came onto this disk.'),
  },
  {
    value: 'file.added',
    label: message('The day it arrived'),
    detail: message('When it came into the folder that it is in.'),
  },
  { value: 'today', label: message('The day it is filed'), detail: message('When the rule runs.') },
];

export interface Destination {
  folder: string;
  /** One of `LAYOUTS`, or empty for no dated folders. */
  layout: string;
  /** One of `DATES`. */
  date: string;
}

const withUnits = (layout: string, fill: (unit: Unit) => string): string =>
  layout.replace(/year|month|day/g, (unit) => fill(unit as Unit));

/** One template to a folder, since a slash inside a value never makes a folder. */
function templateOf(layout: string, date: string): string {
  if (date === 'today') return withUnits(layout, (unit) => `{{ ${unit} }}`);

  const folders = layout.split('/').map((folder) => withUnits(folder, (unit) => CODES[unit]));
  return folders.map((format) => `{{ ${date} | date: '${format}' }}`).join('/');
}

export const writeDestination = ({ folder, layout, date }: Destination): string =>
  folder && layout ? `${folder.replace(/\/+$/, '')}/${templateOf(layout, date)}` : folder;

const bare = (template: string): string => template.replace(/\s/g, '').replaceAll('"', "'");

/** Whatever is not one of the choices stays part of the folder. */
export function readDestination(path: string): Destination {
  for (const { index } of path.matchAll(/(?<=.)\/(?=\{\{)/g)) {
    const end = bare(path.slice(index + 1));
    for (const { value: date } of DATES) {
      const found = LAYOUTS.find(({ value }) => bare(templateOf(value, date)) === end);
      if (found) return { folder: path.slice(0, index), layout: found.value, date };
    }
  }
  return { folder: path, layout: '', date: '' };
}

/** "2026/03". */
export function exampleOf(layout: string, now = new Date()): string {
  const numbers = { year: now.getFullYear(), month: now.getMonth() + 1, day: now.getDate() };
  return withUnits(layout, (unit) => String(numbers[unit]).padStart(2, '0'));
}
