import {
  clip,
  display,
  evaluate,
  fillLink,
  iconFor,
  InvalidValue,
  variablesIn,
  type Host,
  type HostContext,
  type HostOptions,
  type Scope,
} from '../../runtime/widget-api/host';
import { entriesOf } from './entries';

export interface ListState {
  rows: { text: string; detail: string; icon: string; linked: boolean }[];
  /** For the list as a whole: empty where each row has its own. */
  icon: string;
  total: number;
}

interface Row {
  text: string;
  detail: string;
  icon: string;
  link?: string;
}

const LONGEST_TEXT = 300;
/** Entries past this many are counted without a look at whether their rows would be empty. */
const MOST_FILLED = 2000;

export default (context: HostContext<HostOptions<'list'>>): Host<ListState> => {
  const { from, text, detail, link, icon, limit } = context.options;
  const variables = [`{{ ${from} }}`, text, detail, link, icon].flatMap(variablesIn);
  const fields = variables.flatMap(([root, field]) => (root === 'item' && field) || []);
  const iconByRow = variablesIn(icon).some(([root]) => root === 'item');
  let last: { inputs: unknown[]; rows: Row[]; total: number } | undefined;

  function linkOf(scope: Scope): string | undefined {
    try {
      return context.allows('link') ? fillLink(link, scope) : undefined;
    } catch (error) {
      // One entry with no date in it costs its own link, not the whole list.
      if (error instanceof InvalidValue) return undefined;
      throw error;
    }
  }

  function fillRows(scope: Scope): { rows: Row[]; total: number } {
    const { items, keyed } = entriesOf(evaluate(from, scope), fields);
    const pairs = keyed && text === '{{ item }}';
    const templates = pairs
      ? { text: '{{ item.key }}', detail: detail || '{{ item.value }}' }
      : { text, detail };

    const rows: Row[] = [];
    let total = Math.max(0, items.length - MOST_FILLED);
    for (const item of items.slice(0, MOST_FILLED)) {
      const own = { ...scope, item };
      const show = (template: string): string => clip(display(template, own), LONGEST_TEXT);
      const row = { text: show(templates.text), detail: show(templates.detail) };
      if (!row.text.trim() && !row.detail.trim()) continue;

      total++;
      if (rows.length < limit) rows.push({ ...row, icon: iconFor(show(icon)), link: linkOf(own) });
    }
    return { rows, total };
  }

  /** Filled again only when something that the templates read is new: the state is asked for at every repaint. */
  function current(): { rows: Row[]; total: number } {
    const scope = context.scope();
    const inputs = variables.map(([root = '', field = '']) => {
      const value = scope[root];
      if (value instanceof Date) return Math.floor(value.getTime() / 60_000);
      return typeof value === 'object' ? (value as Scope | null)?.[field] : value;
    });
    if (!last || last.inputs.some((input, at) => input !== inputs[at])) last = { inputs, ...fillRows(scope) };
    return last;
  }

  const ownIcon = (): string => (iconByRow ? '' : iconFor(display(icon, context.scope())));

  return {
    icons: () => [ownIcon(), ...current().rows.map((row) => row.icon)],
    state() {
      const { rows, total } = current();
      return {
        total,
        icon: ownIcon(),
        rows: rows.map(({ link: address, ...row }) => ({ ...row, linked: Boolean(address) })),
      };
    },
    act(_intent, row) {
      const address = current().rows[Number(row)]?.link;
      return address && context.services.openUrl(address);
    },
  };
};
