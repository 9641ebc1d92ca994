import { indentOf, type Lines } from './lines';
import { childrenOf, headOf, type Written } from './outline';
import { isCollection, slotsIn, type Collection, type ValueRange } from './syntax';

/** How the widgets, or the actions, near a place are written. */
export interface KindHabits {
  /** With no options: "clock", and not "type: clock". */
  bare: boolean;
  /** With only the main option: "text: Hi". */
  short: boolean;
  /** With more: the options beneath the kind's name, and not beside "type:". */
  keyed: boolean;
  /** Those options in braces. */
  flow: boolean;
}

/** How a file's author writes, for new text to follow. */
export interface Habits {
  /** What an entry of a map is indented by. */
  step: string;
  /** What the dashes of a list are indented by, which may be nothing. */
  listStep: string;
  /** A dash with the space after it. */
  dash: string;
  quote: string;
  /** Even the keys are in quotes, and the file is one pair of braces. */
  json: boolean;
  /** The space inside braces, and that inside square brackets. */
  braces: string;
  brackets: string;
  /** "25 minutes", and not "25m". */
  longUnits: boolean;
  /** By the tag that tells the kinds apart. */
  kinds: (tag: string) => KindHabits;
}

const everything = (written: Written): Written[] =>
  // What an alias repeats is counted where it is written.
  written.slot.value.kind === 'alias' ? [] : [written, ...childrenOf(written).flatMap(everything)];

/** What one widget or action shows of its author's habits. */
function shownBy(written: Written): Partial<KindHabits> {
  const head = headOf(written);
  const options = childrenOf(written).slice(1);
  if (!head) return {};
  if (!options.length) return { bare: head.form !== 'typed' };

  const { value } = head.form === 'keyed' ? head.slot : head.body;
  const keyed = head.form === 'keyed';
  const flow = isCollection(value) && value.style === 'flow' && !options.some(({ role }) => role === 'main');
  // A row has to take several lines, whatever its author likes.
  const holdsKinds = options.some(({ schema }) => schema.items?.$ref);
  if (holdsKinds) return { keyed: keyed || undefined, flow: flow || undefined };

  const onlyMain = options.length === 1 && options[0]?.key === head.schema['x-main'];
  if (!onlyMain) return { keyed, flow };
  return keyed ? { short: options[0]?.role === 'main' } : { short: false, keyed, flow };
}

/** `near` is where the new text goes: the closest example of each habit counts. */
export function habitsOf(lines: Lines, top: Written, near: ValueRange): Habits {
  const distance = ({ from, to }: ValueRange): number =>
    Math.min(Math.abs(from - near.to), Math.abs(to - near.to));
  const closest = (a: ValueRange, b: ValueRange): number =>
    Number(b.owner === near.owner) - Number(a.owner === near.owner) || distance(a) - distance(b);
  const slots = slotsIn(top.slot).sort(closest);
  const values = everything(top).sort((a, b) => closest(a.slot, b.slot));

  const collections = slots.flatMap(({ value }) => (isCollection(value) && value.slots.length ? value : []));
  const stepOf = (kind: Collection['kind']): string | undefined => {
    const model = collections.find((one) => one.kind === kind && one.style === 'block' && one.holder.key);
    if (!model) return undefined;

    const outer = lines.margin(model.holder);
    const inner = indentOf(lines.before(model.from));
    return inner.startsWith(outer) ? inner.slice(outer.length) : inner.endsWith('\t') ? '\t' : undefined;
  };
  const padding = (kind: Collection['kind']): string | undefined =>
    collections
      .filter((one) => one.kind === kind && one.style === 'flow' && lines.sameLine(one.from, one.to))
      .map(({ from }) => (lines.text[from + 1] === ' ' ? ' ' : ''))[0];
  const typed = (slot: ValueRange): string => (slot.value.kind === 'text' ? lines.slice(slot.value) : '');

  const json = /^\{\s*"/.test(lines.slice(top.slot.value));
  const step = stepOf('map') || stepOf('list') || '  ';
  const dashes = slots.filter(({ owner }) => owner?.kind === 'list' && owner.style === 'block');
  const duration = values.find(({ schema }) => schema['x-kind'] === 'duration');
  return {
    step,
    listStep: stepOf('list') ?? step,
    dash: dashes.flatMap(({ from }) => /^- {1,3}(?=\w)/.exec(lines.after(from)) ?? [])[0] ?? '- ',
    quote: slots.flatMap((slot) => /^["'](?=[^"'\\]*["']$)/.exec(typed(slot)) ?? [])[0] ?? "'",
    json,
    braces: padding('map') ?? ' ',
    brackets: padding('list') ?? '',
    longUnits: Boolean(duration && /\d [a-z]{3}/i.test(typed(duration.slot))),
    kinds(tag) {
      const shown = values.filter(({ schema }) => schema.discriminator?.propertyName === tag).map(shownBy);
      const habit = (name: keyof KindHabits): boolean | undefined =>
        shown.find((one) => one[name] !== undefined)?.[name];

      // Only a widget can be written with its tag.
      if (tag !== 'type') return { bare: true, short: true, keyed: true, flow: habit('flow') ?? false };
      const keyed = habit('keyed') ?? false;
      return {
        bare: habit('bare') ?? true,
        short: habit('short') ?? keyed,
        keyed,
        flow: habit('flow') ?? false,
      };
    },
  };
}

/** For a value that is only read, and not written into a file. */
export const NO_HABITS: Habits = {
  step: '  ',
  listStep: '  ',
  dash: '- ',
  quote: "'",
  json: false,
  braces: ' ',
  brackets: '',
  longUnits: false,
  kinds: (tag) => ({ bare: true, short: false, keyed: tag !== 'type', flow: false }),
};
