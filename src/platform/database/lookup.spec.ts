import Sqlite from 'better-sqlite3';
import sql, { raw } from 'sql-template-tag';
import { SQLITE } from './dialect.js';
import { keyPart, Lookup } from './lookup.js';
import type { Statement, Transaction } from './transaction.js';

const database = new Sqlite(':memory:').exec(`
  CREATE TABLE books (shelf text, id text, place text);
  INSERT INTO books VALUES ('a', 'dune', 'top'), ('b', 'dune', 'attic'), ('a', 'emma', NULL)`);
afterAll(() => database.close());

const lookup = new Lookup(
  SQLITE,
  raw('b.id, b.place'),
  sql`books b WHERE b.shelf = ${keyPart('shelf')} AND b.id = ${keyPart('id')}`,
);
const plainly = database.prepare('SELECT id, place FROM books WHERE shelf = :shelf AND id = :id');
const KEYS = ['b dune', 'a emma', 'b emma', 'a dune', 'b dune'].map((words) => {
  const [shelf, id] = words.split(' ');
  return { shelf, id };
});

it.each([1, KEYS.length])('finds for %d keys in one statement what a query for each finds', async (count) => {
  const query = jest.fn(({ sql, values }: Statement) => Promise.resolve(database.prepare(sql).all(values)));
  const transaction = { query } as unknown as Transaction;
  const keys = KEYS.slice(0, count);
  const found = await Promise.all(keys.map((key) => lookup.find(transaction, key)));
  expect(found).toEqual(
    keys.map((key) => plainly.get(key)).map((row) => row && expect.objectContaining(row)),
  );
  expect(query).toHaveBeenCalledTimes(1);
});
