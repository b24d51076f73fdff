// The least that Node.js and mysql2 can do for the same answers: no framework, tokens, validation or log.
// It has Carrel's table layout without the libraries, and sends a write's whole transaction in one round trip.
import { randomUUID } from 'node:crypto';
import { createServer } from 'node:http';
import { createPool, type RowDataPacket } from 'mysql2/promise';

const pool = createPool({
  uri: process.env.DATABASE_URL,
  connectionLimit: 10,
  trace: false,
  multipleStatements: true,
});
pool.pool.on('connection', (connection) =>
  connection.query('SET SESSION TRANSACTION ISOLATION LEVEL READ COMMITTED'),
);
const query = async (sql: string, values: unknown[] = []) =>
  (await pool.query<RowDataPacket[]>(sql, values))[0];

const ID = 'varchar(128) CHARACTER SET ascii COLLATE ascii_bin';
await query(`
  CREATE TABLE folders (id ${ID} PRIMARY KEY, name text);
  CREATE TABLE readings (id ${ID} PRIMARY KEY, kind varchar(16) DEFAULT 'book', title text, authors text, isbn char(13),
    url text, notes mediumtext, folders text, etag varchar(40), createdAt bigint, updatedAt bigint);
  CREATE TABLE tags (readingId ${ID}, folderId ${ID}, createdAt bigint, PRIMARY KEY (readingId, folderId),
    INDEX (folderId, createdAt, readingId), FOREIGN KEY (readingId) REFERENCES readings (id), FOREIGN KEY (folderId) REFERENCES folders (id))`);

const present = (row) => ({
  id: row.id,
  kind: row.kind,
  title: row.title,
  authors: JSON.parse(row.authors),
  isbn: row.isbn,
  url: row.url,
  notes: row.notes,
  folders: row.folders?.split(',') ?? [],
  etag: `"${row.etag}"`,
  createdAt: new Date(row.createdAt).toISOString(),
  updatedAt: new Date(row.updatedAt).toISOString(),
});

async function put(id: string, { title, authors, folders }) {
  const results = await query(
    `BEGIN;
     UPDATE readings SET title = ?, authors = ?, folders = ?, etag = ?, updatedAt = ? WHERE id = ?;
     DELETE FROM tags WHERE readingId = ?;
     INSERT INTO tags SELECT r.id, f.id, r.createdAt FROM readings r, folders f WHERE r.id = ? AND f.id IN (?);
     SELECT r.* FROM readings r WHERE id = ?; COMMIT`,
    [
      title,
      JSON.stringify(authors),
      folders.join(),
      randomUUID().slice(0, 16),
      Date.now(),
      id,
      id,
      id,
      folders,
      id,
    ],
  );
  return present(results[4][0]);
}

async function answer(method: string, url: string, body: string) {
  if (method === 'PUT') return put(url.slice('/readings/'.length), JSON.parse(body));
  if (url.startsWith('/readings/'))
    return present(
      (await query(`SELECT r.* FROM readings r WHERE id = ?`, [url.slice('/readings/'.length)]))[0],
    );
  const rows = await query(
    `SELECT r.* FROM tags t STRAIGHT_JOIN readings r ON r.id = t.readingId WHERE t.folderId = ?
     ORDER BY t.createdAt DESC, t.readingId DESC LIMIT 50`,
    [url.slice('/readings?folder='.length)],
  );
  return { items: rows.map(present), next: rows.at(-1)?.id ?? null };
}

createServer((request, response) => {
  let body = '';
  request.on('data', (part) => (body += part));
  request.on('end', () => {
    answer(request.method ?? '', request.url ?? '', body).then(
      (result) => response.setHeader('content-type', 'application/json').end(JSON.stringify(result)),
      () => response.writeHead(500).end(),
    );
  });
}).listen(Number(process.env.PORT), '127.0.0.1');
