// Small manifests, edits to them and files to try them on. The values are few, so that they often meet.
import fc from 'fast-check';
import { DAY } from '../harness/watching';

const oneOf = (...values) => fc.constantFrom(...values);
const someOf = (...values) => fc.subarray(values, { minLength: 1, maxLength: 2 });
const ages = oneOf('1 day', '5 days');
const sizes = oneOf(10, 1000).map((bytes) => `${bytes} B`);

const PLAIN = {
  kind: oneOf(['folder'], ['image'], ['document'], ['folder', 'image'], ['folder', 'document']),
  extension: someOf('jpg', 'pdf', 'txt'),
  name: someOf('*', 'a*', 'b*', '*.jpg'),
  matches: oneOf('^(?<n>.)', '(?<n>.)$', '^a'),
  largerThan: sizes,
  smallerThan: sizes,
  hereFor: ages,
  olderThan: ages,
  newerThan: ages,
  contains: someOf('due', 'amount due'),
  if: oneOf("match.n == 'a'", "file.stem != 'b'", "day == '10'", "day != '10'"),
};

const entryOf = (generators) =>
  fc.oneof(...Object.entries(generators).map(([name, values]) => values.map((value) => [name, value])));
const fewOf = (generators, minLength, maxLength) =>
  fc.array(entryOf(generators), { minLength, maxLength }).map(Object.fromEntries);

const nested = fc.array(fewOf(PLAIN, 1, 2), { minLength: 1, maxLength: 2 });

/** Each of these four has a generator for every option that the schema has, and a test fails if one is missing. */
export const CONDITIONS = { ...PLAIN, any: nested, not: nested };

export const HANDLER = {
  name: oneOf('One', 'Two'),
  when: fewOf(CONDITIONS, 0, 2),
  do: oneOf(['reject'], ['reject'], ['shelve'], ['trash'], [{ copy: '~/a' }], [{ copy: '~/a' }, 'trash']),
};

export const WATCH_RULE = {
  ...HANDLER,
  folder: oneOf('~/in', '~/in/sub', '~/other'),
  subfolders: fc.boolean(),
  fromRules: oneOf(true, true, false),
  settle: oneOf('1s', '3s', '1 hour', '1 day'),
};

export const SHELF = {
  persistenceKey: oneOf('nook.shelf.items', 'other'),
  acceptanceMode: oneOf('lenient', 'strict'),
  limit: oneOf(0, 1, 5),
  keepFor: oneOf(0, '1 day', '5 days'),
  afterDragOut: oneOf('keep', 'remove'),
};

const only = (record, names) =>
  Object.fromEntries(Object.entries(record).filter(([name]) => names.includes(name)));
const without = (record, key) => Object.fromEntries(Object.entries(record).filter(([name]) => name !== key));
const perhaps = (generators) =>
  fc
    .tuple(fc.record(generators), fc.subarray(Object.keys(generators)))
    .map(([all, names]) => only(all, names));

/** Each takes the rules and the place of one of them. The first sets what is in focus, and the second takes it away. */
function editsOf(focus, values, rule, base) {
  const isCondition = focus in CONDITIONS;
  const set = (old, value) =>
    isCondition ? { ...old, when: { ...old.when, [focus]: value } } : { ...old, [focus]: value };
  const unset = (old) =>
    isCondition ? { ...old, when: without(old.when, focus) } : { ...base, ...without(old, focus) };
  return fc.tuple(values, rule).map(([value, added]) => [
    (rules, at) => rules.with(at, set(rules[at], value)),
    (rules, at) => rules.with(at, unset(rules[at])),
    (rules, at) => rules.toSpliced(at, 1),
    (rules, at) => (at ? [rules[at], ...rules.toSpliced(at, 1)] : [added, ...rules]),
    // One rule becomes an exception of the others.
    (rules, at) =>
      rules.toSpliced(at, 1).map((old) => ({ ...old, when: { ...old.when, not: [rules[at].when] } })),
  ]);
}

/**
 * A list of rules, and that list after each single edit. They differ from `base` only in the condition or option that
 * is in `focus` and in one other condition: with everything in play at once, hardly any rule would take a file.
 */
export function editedRules(allOptions, base, focus) {
  // These change which files a rule sees at all, or when, so they are tried beside the others most often.
  const others = fc.oneof(oneOf('kind', 'newerThan', 'if'), oneOf(...Object.keys(CONDITIONS)));
  return others.chain((other) => {
    const [conditions, options] = [CONDITIONS, allOptions].map((all) => only(all, [focus, other]));
    const ruleThat = (steps) =>
      fc
        .tuple(steps, perhaps(conditions), perhaps(options))
        .map(([list, when, chosen]) => ({ ...base, do: list, when, ...chosen }));
    const [trashes, rule] = [ruleThat(fc.constant(['trash'])), ruleThat(allOptions.do)];
    const pair = fc.tuple(rule, trashes);
    const lists = fc.oneof(
      pair,
      pair,
      pair,
      fc.tuple(trashes),
      fc.tuple(trashes, rule),
      fc.tuple(rule, rule, trashes),
    );

    const values = conditions[focus] ?? options[focus];
    return fc.tuple(lists, editsOf(focus, values, rule, base)).map(([before, edits]) => {
      const edited = edits.flatMap((edit) => before.map((_, at) => edit(before, at)));
      const differs = (after) => after.length > 0 && JSON.stringify(after) !== JSON.stringify(before);
      return { before, edited: edited.filter(differs) };
    });
  });
}

export const files = fc.array(
  fc.record({
    name: oneOf('a', 'b', 'a.jpg', 'b.jpg', 'a.pdf', 'a.txt', 'b.txt'),
    folder: oneOf('in', 'in', 'in', 'in/sub', 'other'),
    isFolder: oneOf(false, false, true),
    size: oneOf(5, 100, 5000),
    content: oneOf('paid', 'due', 'amount due'),
    /** How old it is when it arrives, and for how long it stays if no rule takes it away. */
    age: oneOf(0, 0, 2 * DAY, 9 * DAY),
    staysFor: oneOf(Infinity, Infinity, Infinity, 2000, 60_000),
    byRule: oneOf(false, false, true),
  }),
  { minLength: 16, maxLength: 16 },
);
