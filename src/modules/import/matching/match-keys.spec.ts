import fc from 'fast-check';
import type { Entry } from '../entry.js';
import type { Format } from '../sources/source.js';
import { derivedIdOf, identityOf, serializeIdentity } from './identity.js';
import { fingerprintOf, knownEntryOf } from './import-records.js';
import { keysOfEntry, keysOfReading } from './match-keys.js';
import { assignReadingIds } from './reading-ids.js';

const entryOf = (texts, more = {}): Entry => ({
  line: 1,
  id: undefined,
  identity: identityOf(texts),
  fields: { title: texts.title, authors: texts.authors ? [texts.authors] : [] },
  attributeKeys: 'all',
  shelves: [],
  hasAllShelves: true,
  addedAt: undefined,
  ...more,
});

const recordOf = ({ texts, key, ...more }: any) => ({
  identity: serializeIdentity(identityOf(texts)),
  baseline: { attributes: key && { citationKey: fingerprintOf(key) } },
  ...more,
});

/** What the index finds. */
function found<Reading extends { id: string; imported: any }>(
  entries: Entry[],
  format: Format,
  readings: Reading[],
) {
  const ids = entries.map(({ id, identity }) => id ?? derivedIdOf(format, identity));
  const keys = [...ids, ...entries.flatMap(keysOfEntry)];
  return readings.filter(
    ({ id, imported }) => ids.includes(id) || keys.some((key) => keysOfReading(id, imported).has(key)),
  );
}

test('a reading that has nothing in common with the file is not found', () => {
  const [emma, dune] = ['Emma', 'Dune'].map((title) => ({
    id: title,
    imported: { plain: recordOf({ texts: { title, authors: 'Ada' }, reader: 3 }) },
  }));
  expect(found([entryOf({ title: 'emma', authors: 'Ada' })], 'plain', [emma, dune])).toEqual([emma]);
});

test('an entry gets the same id among the readings that are found as among all', async () => {
  const maybe = (...values) => fc.constantFrom(undefined, undefined, ...values);
  const texts = fc.record({
    title: maybe('The old sea and its tides', 'The old sea and its tidez', 'Emma', 'Dune'),
    authors: maybe('Ada', 'Bo'),
    isbn: maybe('1', '2'),
    otherId: maybe('2', '3'),
    url: maybe('a', 'a/', 'b'),
    year: maybe('1815'),
  });
  const [rowId, key] = [maybe('row-1', 'row-2'), maybe('smith2020')];
  const entry = fc
    .record({ texts, former: fc.option(texts), legacy: fc.option(texts), id: rowId, key })
    .map(({ texts, former, legacy, id, key }) =>
      entryOf(texts, {
        id,
        former: former && entryOf(former),
        legacy: legacy && entryOf(legacy),
        otherUrl: texts.url === 'a' ? identityOf({ url: 'a/' }).url : undefined,
        attributes: new Map(key && [['citationKey', key]]),
      }),
    );
  const record = fc.record({ texts, rowId, key, reader: maybe(2, 3, 3) });
  const reading = fc.record({
    records: fc.dictionary(fc.constantFrom('', ':one', ':two'), record, { minKeys: 1 }),
    idFrom: fc.nat(8),
    suffix: maybe('.2'),
  });
  const scene = fc.record({
    format: fc.constantFrom<Format>('plain', 'goodreads', 'bibtex'),
    entries: fc.array(entry, { minLength: 1, maxLength: 3 }),
    readings: fc.array(reading, { maxLength: 6 }),
  });
  await fc.assert(
    fc.asyncProperty(scene, async ({ format, entries, readings }) => {
      const ids = [...entries.map(({ identity }) => derivedIdOf(format, identity)), 'row-1'];
      const all = readings
        .map(({ records, idFrom, suffix = '' }, n) => ({
          id: (ids[idFrom] ?? `${format}.other${n}`) + suffix,
          title: Object.values(records)[0].texts.title ?? null,
          authors: ['Ada'],
          imported: Object.fromEntries(
            Object.entries<any>(records).map(([name, one]) => [format + name, recordOf(one)]),
          ),
        }))
        .sort((a, b) => Number(a.id > b.id) - Number(a.id < b.id));
      const idsAmong = async (some: typeof all) => {
        const origin = { format, legacyFormat: undefined, key: format };
        const known = some.flatMap((one) => knownEntryOf(one, origin) ?? []);
        return [...(await assignReadingIds(entries, known, format, false)).keys()];
      };
      expect(await idsAmong(found(entries, format, all))).toEqual(await idsAmong(all));
    }),
    { seed: 1, numRuns: 2000 },
  );
});
