import fc from 'fast-check';
import type { Entry } from '../entry.js';
import type { Format } from '../sources/source.js';
import { Candidates } from './candidates.js';
import { derivedIdOf, identityOf, serializeIdentity } from './identity.js';
import { fingerprintOf, type KnownEntry } from './import-records.js';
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

const readingOf = (readingId, texts, more = {}): KnownEntry => ({
  readingId,
  identity: serializeIdentity(identityOf(texts)),
  firstAuthor: texts.authors,
  cited: undefined,
  reader: 3,
  isOwn: true,
  isListed: true,
  ...more,
});

async function kept(entries: Entry[], format: Format, live: KnownEntry[], trashed: KnownEntry[] = []) {
  const candidates = new Candidates(entries, format);
  await candidates.addTrashed(trashed);
  await candidates.addLive(live);
  return candidates.inOrder();
}

test('a reading that has nothing in common with the file is dropped', async () => {
  const [emma, dune] = [readingOf('a', { title: 'Emma' }), readingOf('b', { title: 'Dune' })];
  expect(await kept([entryOf({ title: 'emma' })], 'plain', [emma, dune])).toEqual([emma]);
});

test('a trashed reading is no candidate once another has its source row, whatever that is called', async () => {
  const trashed = readingOf('goodreads-1', { title: 'Emma' });
  const heir = readingOf('goodreads-2', { title: 'Dune' }, { rowId: 'goodreads-1' });
  expect(await kept([entryOf({ title: 'Emma' })], 'goodreads', [heir], [trashed])).toEqual([heir]);
});

test('dropping readings never changes the id that an entry gets', async () => {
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
  const reading = fc.record({
    texts,
    rowId,
    key,
    reader: maybe(2, 3, 3),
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
        .map(({ texts, rowId, key, reader, idFrom, suffix = '' }, n) =>
          readingOf((ids[idFrom] ?? `${format}.other${n}`) + suffix, texts, {
            rowId,
            reader,
            cited: key && { key: fingerprintOf(key), title: texts.title ?? '' },
          }),
        )
        .sort((a, b) => Number(a.readingId > b.readingId) - Number(a.readingId < b.readingId));
      const idsAmong = async (known) => [...(await assignReadingIds(entries, known, format, false)).keys()];
      expect(await idsAmong(await kept(entries, format, all))).toEqual(await idsAmong(all));
    }),
    { seed: 1, numRuns: 2000 },
  );
});
