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
  do: oneOf(['trash'], ['trash'], ['reject'], ['shelve'], [{ copy: '~/a' }], [{ copy: '~/a' }, 'trash']),
};

export const WATCH_RULE = {
  ...HANDLER,
  folder: oneOf('~/in', '~/in', '~/in', '~/in/sub', '~/other'),
  subfolders: fc.boolean(),
  fromRules: fc.boolean(),
  settle: oneOf('1s', '3s', '1 hour', '1 day'),
};

export const SHELF = {
  persistenceKey: oneOf('nook.shelf.items', 'other'),
  acceptanceMode: oneOf('lenient', 'strict'),
  limit: oneOf(0, 1, 5),
  keepFor: oneOf(0, '1 day', '5 days'),
  afterDragOut: oneOf('keep', 'remove'),
};

const without = (record, key) => Object.fromEntries(Object.entries(record).filter(([name]) => name !== key));

/** A list of rules, and the same list after an edit or two. */
export function pairsOfRules(options, required) {
  const rule = fc.record(options, { requiredKeys: required });
  const optional = Object.keys(options).filter((name) => !required.includes(name));
  const editOfRule = fc.oneof(
    entryOf(CONDITIONS).map(([name, value]) => (old) => ({ ...old, when: { ...old.when, [name]: value } })),
    fc.nat(1).map((at) => (old) => ({ ...old, when: without(old.when, Object.keys(old.when)[at]) })),
    entryOf(options).map(([name, value]) => (old) => ({ ...old, [name]: value })),
    oneOf(...optional).map((name) => (old) => without(old, name)),
  );
  const editOfList = fc.oneof(
    { weight: 9, arbitrary: editOfRule.map((edit) => (rules, at) => rules.with(at, edit(rules[at]))) },
    fc.constant((rules, at) => (rules.length > 1 ? rules.toSpliced(at, 1) : rules)),
    fc.constant((rules, at) => [rules[at], ...rules.toSpliced(at, 1)]),
    rule.map((added) => (rules, at) => rules.toSpliced(at, 0, added)),
    // The first rule becomes an exception of the others.
    fc.constant(([first, ...rest]) =>
      rest.length ? rest.map((old) => ({ ...old, when: { ...old.when, not: [first.when] } })) : [first],
    ),
  );

  const edits = fc.array(fc.tuple(editOfList, fc.nat(5)), { minLength: 1, maxLength: 2 });
  return fc.tuple(fc.array(rule, { minLength: 1, maxLength: 3 }), edits).map(([before, all]) => ({
    before,
    after: all.reduce((rules, [edit, at]) => edit(rules, at % rules.length), before),
  }));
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
