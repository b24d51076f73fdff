import { equal } from 'node:assert/strict';
import { range } from '../test/support/client.js';
import { type Scene, touch } from './growth.js';
import { call, seed, startServer } from './harness.js';

const BOOKS = 10;
const AT_ONCE = 100;

/** Five are rare, whatever the size. The others have the same keys with other values, but for `signed`. */
const RARE = 5;
const isRare = (n: number, size: number) => n % (size / RARE) === 7;

const attributesOf = (n: number, size: number) =>
  isRare(n, size)
    ? { rating: 0, keywords: ['sea', 'coast'], signed: true }
    : { rating: (n % 5) + 1, keywords: ['sea', `topic${n % 50}`] };

/** Every reading but the books is a passage of one of them, placed in one folder. */
const passageOf = (n: number, size: number) => ({
  id: `r${n}`,
  title: `Passage ${n}`,
  about: `book${n % BOOKS}`,
  folders: ['f0'],
  positions: { f0: (n * 7919) % 100_003 },
  attributes: attributesOf(n, size),
});

/** One in 100 finishes a passage, and the rest discuss the books. */
const postOf = (n: number, size: number) =>
  n % 100
    ? {
        about: `book${n % BOOKS}`,
        text: `Post ${n} ${isRare(n, size) ? 'quokka' : 'river'}`,
        attributes: attributesOf(n, size),
      }
    : { about: `r${n}`, progress: 100 };

export const study: Scene = async (database, size) => {
  const server = await startServer(database.url);
  await seed(server, [0], size, (n) => ({ id: `gone${n}` }));
  for (let from = 0; from < size; from += 1000)
    await call(server, 'PATCH', '/readings', { delete: range(1000).map((n) => ({ id: `gone${from + n}` })) });
  await call(server, 'PATCH', '/readings', { put: range(BOOKS).map((n) => ({ id: `book${n}` })) });
  for (let from = 0; from < size; from += AT_ONCE) {
    const numbers = range(AT_ONCE).map((n) => from + n);
    await call(server, 'PATCH', '/readings', { put: numbers.map((n) => passageOf(n, size)) });
    await Promise.all(numbers.map((n) => call(server, 'PUT', `/posts/p${n}`, postOf(n, size))));
  }

  const page =
    (path: string, items = 50) =>
    async (sample: number) => {
      await touch(server);
      const answer = await call(server, 'GET', path.replace('@', String(sample % BOOKS)));
      equal(answer.json().items.length, items);
      return answer;
    };
  return {
    'A page by `about`': page('/readings?about=book@'),
    '`sort=position`': page('/readings?folder=f0&sort=position'),
    '`finished=true`': page('/readings?finished=true'),
    "One reading's posts": page('/posts?about=book@&limit=50'),
    ...Object.fromEntries(
      ['readings', 'posts'].flatMap((type) =>
        ['where=rating=0', 'where=signed', 'contains=keywords=coast'].map((query) => [
          `Rare ${type} by \`${query}\``,
          page(`/${type}?${query}`, RARE),
        ]),
      ),
    ),
    'A search of posts for a rare word': page('/posts?q=quokka', RARE),
    'The history': page('/history?limit=50'),
    "One reading's history": page('/history?reading=r@', 1),
    'The trash': page('/readings?deleted=true'),
  };
};

/** A scan is remembered until the library changes, so a write comes before each of these. */
export const attributes: Scene = async (database, size) => {
  const server = await startServer(database.url);
  await seed(server, [0], size, (n) => ({ id: `r${n}`, attributes: { rating: (n % 5) + 1 } }));
  const afterWrite = (query: string) => async (sample: number) => {
    await call(server, 'PUT', '/readings/other', { notes: `${query} ${sample}` });
    return call(server, 'GET', `/readings?${query}`);
  };
  return {
    '`where` with a common value': afterWrite('where=rating=5'),
    '`where` with a range': afterWrite('where=rating>=5'),
    'A sort by an attribute': afterWrite('sort=attributes.rating'),
    'The same sort, with no write between': () => call(server, 'GET', '/readings?sort=attributes.rating'),
  };
};
