// The lists that know their reader, in a group of three. The marks and the posts are the same at every size.
import { equal } from 'node:assert/strict';
import { range } from '../test/support/client.js';
import type { TestDatabase } from '../test/support/databases.js';
import { reading } from './data.js';
import { growth, type Scene, touch } from './growth.js';
import { call, type Server, startServer } from './harness.js';

const READERS = range(3);
const GROUPS = range(20).map((n) => `group${n}`);
const UNREAD = 100;

const readingOf = (n: number) => ({
  ...reading(n, []),
  url: `https://example.com/books/${n}`,
  about: n % 10 === 1 ? `r${n - 1}` : null,
  attributes: { rating: (n % 5) + 1, year: 1900 + (n % 125) },
});

const makeGroup = (server: Server, id: string) =>
  call(server, 'PUT', `/groups/${id}`, {
    name: id,
    members: READERS.map((n) => ({ reader: `reader-${n}`, role: 'owner' })),
  });

const lists: Scene = async (database, size) => {
  const server = await startServer(database.url);
  const write = (method: string, path: string, body: object, reader = 0) =>
    call(server, method, `${path}${path.includes('?') ? '&' : '?'}group=club`, body, reader);
  await makeGroup(server, 'club');
  for (let from = 0; from < size; from += 1000)
    await write('PATCH', '/readings', { put: range(1000).map((n) => readingOf(from + n)) });
  // The 50 newest readings are the page, and 250 more lie all over the library.
  const marked = range(300).map((n) => `r${n < 50 ? size - 1 - n : ((n - 50) * size) / 250}`);
  for (const [n, about] of marked.entries()) {
    await Promise.all(
      READERS.flatMap((reader) => [
        write('PUT', `/marks/rating?about=${about}`, { value: ((n + reader) % 5) + 1 }, reader),
        write(
          'PUT',
          `/posts/${about}-${reader}`,
          { about, text: 'So far so good.', progress: n % 100 },
          reader,
        ),
      ]),
    );
  }
  await write('PUT', '/marks/readUntil', { value: '2020-01-01T00:00:00Z', private: true });

  const list = (query: string) => async () => {
    await write('PUT', '/folders/touched', { name: String(Math.random()) });
    return call(server, 'GET', `/readings?group=club&${query}`);
  };
  return {
    'A plain page of 50': list(''),
    'With `include=marks.rating,progress,unread,about`': list('include=marks.rating,progress,unread,about'),
    '`marked=`': list('marked=rating'),
    'A sort by marks': list('sort=-marks.rating.average'),
    '`url=`': list('url=https://example.com/books/7'),
    'A range on `rating`': list('where=rating>=5'),
    'A range on `year`': list('where=year>=2020'),
    'A sort by `rating`': list('sort=-attributes.rating'),
    'A sort by `year`': list('sort=attributes.year'),
    'A facet of `year`': list('facets=attributes.year'),
    'A facet of `author`': list('facets=author'),
  };
};

/** Its size is the number of read posts in each group. */
const unread: Scene = async (database, size) => {
  const server = await startServer(database.url);
  const columns = 'libraryId, about, text, createdBy, revision, stamp, madeIn, textLength, hiddenIn';
  const concat = (...parts: string[]) =>
    database.dialect === 'mysql' ? `CONCAT(${parts.join()})` : parts.join(' || ');
  for (const group of GROUPS) {
    await makeGroup(server, group);
    await call(server, 'PUT', `/readings/book?group=${group}`, {});
    const post = (id: string) =>
      call(server, 'PUT', `/posts/${id}?group=${group}`, { about: 'book', text: id }, 1);
    const { createdAt } = (await post('read')).json();
    await call(server, 'PUT', `/marks/readUntil?group=${group}`, { value: createdAt, private: true });
    await Promise.all(range(UNREAD).map((n) => post(`unread${n}`)));
  }
  // A post takes a request, so the read ones are copies: ten times as many in each round.
  const digits = range(9)
    .map((n) => `SELECT ${n + 1} AS digit`)
    .join(' UNION ');
  for (let count = 1; count < size; count *= 10)
    await database.query(
      `INSERT INTO posts (id, createdAt, ${columns})
       SELECT ${concat('id', "'.'", `(digit * ${count})`)}, createdAt - digit * ${count}, ${columns}
       FROM posts, (${digits}) digits WHERE id LIKE 'read%'`,
    );
  const count = async (query: string) =>
    (await call(server, 'GET', `/posts?group=${GROUPS[0]}&total=true&${query}`)).json().total;
  equal(await count('unread=false'), size);
  equal(await count('unread=true'), UNREAD);
  const get = (path: string) => () => touch(server).then(() => call(server, 'GET', path));
  return {
    'Unread counts of 20 groups': get('/posts?group=*&unread=true&facets=group&limit=1'),
    'Their newest posts without spoilers': get(
      '/posts?group=*&sort=-createdAt&maxProgress=mine&include=about',
    ),
  };
};

export async function screens(name: string, newDatabase: () => Promise<TestDatabase>): Promise<void> {
  await growth(lists, name, newDatabase);
  await growth(unread, `${name}, by read posts in each group`, newDatabase, [1000, 10_000]);
}
