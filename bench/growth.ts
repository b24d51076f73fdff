import { range } from '../test/support/client.js';
import type { TestDatabase } from '../test/support/databases.js';
import { FOLDERS, reading, threeOf } from './data.js';
import { call, median, printTable, seed, type Server, startServer, whole } from './harness.js';

export const SIZES = (process.env.SIZES ?? '10000,100000').split(',').map(Number);
const SAMPLES = 51;
const MAX_MS_PER_ROW = 10_000;

/** One in 100 is unfiled, and five have a rare word and a rare rating, whatever the size. */
function readingOf(n: number, size: number) {
  const plain = reading(n, n % 100 === 99 ? [] : threeOf(FOLDERS, n));
  return n % (size / 5) === 7
    ? { ...plain, notes: 'A quokka.', attributes: { rating: 0 } }
    : { ...plain, attributes: { rating: (n % 5) + 1 } };
}

async function cursorAt(
  server: Server,
  path: string,
  parameter: string,
  field: string,
  readings: number,
): Promise<string> {
  let cursor = '';
  for (let seen = 0; seen < readings; seen += 1000)
    cursor = `&${parameter}=${(await call(server, 'GET', `${path}?limit=1000${cursor}`)).json()[field]}`;
  return cursor;
}

/** A page or a search is kept until the library changes, and this changes the library. It is not timed. */
export const touch = (server: Server) =>
  call(server, 'PUT', '/folders/touched', { name: String(Math.random()) });

/** Fills a library of this size, and gives the requests to time on it. */
export type Scene = (
  database: TestDatabase,
  size: number,
) => Promise<Record<string, (sample: number) => Promise<{ ms: number }>>>;

export const filing: Scene = async (database, size) => {
  const server = await startServer(database.url);
  await seed(server, range(FOLDERS), size, (n) => readingOf(n, size));
  await call(server, 'PATCH', '/folders', {
    patch: range(10).map((n) => ({ id: `f${n + 1}`, parent: 'f0' })),
  });
  const deep = await cursorAt(server, '/readings', 'cursor', 'next', size * 0.9);
  const since = await cursorAt(server, '/changes', 'since', 'cursor', size / 2);
  const get = (path: (sample: number) => string) => (sample: number) =>
    touch(server).then(() => call(server, 'GET', path(sample)));
  const list = (query: string) =>
    get(
      (sample) =>
        `/readings?limit=${25 + (sample % SAMPLES)}&${query.replace('@', `f${sample % FOLDERS}`).replace('@', `f${(sample + 7) % FOLDERS}`)}`,
    );
  const someReading = (sample: number) => ((sample * 7919) % (size / 100)) * 100;
  return {
    'One reading': get((sample) => `/readings/r${someReading(sample)}`),
    'A write': (sample: number) =>
      call(server, 'PUT', `/readings/r${someReading(sample)}`, {
        ...reading(someReading(sample), threeOf(FOLDERS, sample)),
        notes: `Note ${sample}`,
      }),
    'A page by folder': list('folder=@'),
    'A deep page by cursor': list(deep.slice(1)),
    ...Object.fromEntries(
      ['-createdAt', 'createdAt', '-updatedAt', 'updatedAt', 'title', '-title'].map((sort) => [
        `\`sort=${sort}\``,
        list(`sort=${sort}`),
      ]),
    ),
    '`filed=false`': list('filed=false'),
    'A search for a rare word': list('q=quokka'),
    '`where` with a rare value': list('where=rating=0'),
    'The folder list with counts': get(() => '/folders'),
    'A page of 100 from the feed': get(() => `/changes?limit=100${since}`),
    '`notFolder`': list('notFolder=@'),
    '`match=all` of two folders': list('folder=@,@&match=all'),
    '`recursive` over 11 folders': list('folder=f0&recursive=true'),
    'A folder by title': list('folder=@&sort=title'),
    'A search for a common word': list('q=river'),
    '`where` with a common value': list('where=rating=5'),
    '`total=true`': list('total=true'),
    '`where` with a range': list('where=rating>=5'),
    'A sort by an attribute': list('sort=attributes.rating'),
  };
};

/** Prints the table, and gives the libraries that it has filled. */
export async function growth(
  scene: Scene,
  name: string,
  newDatabase: () => Promise<TestDatabase>,
  sizes = SIZES,
): Promise<{ url: string; size: number }[]> {
  const libraries: Awaited<ReturnType<Scene>>[] = [];
  const filled: { url: string; size: number }[] = [];
  for (const size of sizes) {
    const database = await newDatabase();
    libraries.push(await scene(database, size));
    filled.push({ url: database.url, size });
  }
  // Seeding has warmed the larger libraries' processes up more.
  for (const requests of libraries.map((library) => Object.values(library))) {
    const deadline = performance.now() + MAX_MS_PER_ROW / 2;
    for (let sample = 0; sample < 300 && performance.now() < deadline; sample++)
      await requests[sample % requests.length](SAMPLES + sample);
  }
  const rows: unknown[][] = [];
  for (const request of Object.keys(libraries[0])) {
    const times = libraries.map((): number[] => []);
    const deadline = performance.now() + MAX_MS_PER_ROW;
    for (let sample = 0; sample < SAMPLES && performance.now() < deadline; sample++)
      for (const [index, requests] of libraries.entries())
        times[index].push((await requests[request](sample)).ms);
    const medians = times.map(median);
    const growths = medians.slice(1).map((ms, index) => ms / medians[index]);
    rows.push([request, ...[...medians, ...growths].map((figure) => figure.toFixed(2))]);
  }
  printTable(
    `Median milliseconds on ${name}`,
    ['Request', ...sizes.map(whole), ...sizes.slice(1).map((size) => `Growth to ${whole(size)}`)],
    rows,
  );
  return filled;
}
