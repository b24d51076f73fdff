import fc from 'fast-check';
import { authorKeyOf, nameKeyOf, SORT_KEY_BYTES, sortKey, titleKeyOf } from './sort-key.js';

/** As the databases compare keys. */
const compare = (a: string, b: string) => Buffer.compare(Buffer.from(a), Buffer.from(b));
const expectAscending = (keys: string[]) =>
  expect(keys.slice(1).map((key, index) => compare(keys[index], key))).toEqual(keys.slice(1).map(() => -1));

it('orders texts as a numeric collator with base sensitivity does', () => {
  const collator = new Intl.Collator('en', { numeric: true, sensitivity: 'base' });
  const texts = fc
    .string({ unit: fc.constantFrom(...Array.from('aAbzéÉñß019 -.яЯω')), maxLength: 6 })
    .map((text) => `x${text}`);
  const property = fc.property(
    texts,
    texts,
    (a, b) => compare(sortKey(a), sortKey(b)) === collator.compare(a, b),
  );
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

it.each([
  ['Émile', 'emile'],
  ['"Dune', 'Dune'],
  ['Part 007', 'part 7'],
  ['Part ٧', 'Part 7'],
])('gives %s the key of %s', (a, b) => expect(sortKey(a)).toBe(sortKey(b)));

it('cuts a long key between characters', () => {
  const key = sortKey('書'.repeat(1000));
  expect(Buffer.byteLength(key)).toBeLessThanOrEqual(SORT_KEY_BYTES);
  expect(Buffer.from(key).toString()).toBe(key);
});

it('puts numbers by their value, other scripts after Latin, and a missing title last', () =>
  expectAscending(['2', '10', 'Zorba', 'Война', '書', null].map(titleKeyOf)));

it('orders by family name, then by title, and a missing author last', () =>
  expectAscending([
    authorKeyOf('Jane Austen', titleKeyOf('Emma')),
    authorKeyOf('Austen, Jane', titleKeyOf('Persuasion')),
    authorKeyOf('Ann Austens', titleKeyOf('A')),
    authorKeyOf(undefined, titleKeyOf('A')),
  ]));

it('gives one key to names that look the same', () =>
  expect(nameKeyOf(' To\u200b  Read ')).toBe(nameKeyOf('to read')));
