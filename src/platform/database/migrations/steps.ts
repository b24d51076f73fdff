import type { QueryRunner } from 'typeorm';

// What migrations are made of. Each step can be run again, since MySQL cannot roll back a run that was killed.
// Released migrations depend on these, so a step's result never changes.

export const isSqlite = (runner: QueryRunner): boolean => runner.dataSource.options.type === 'better-sqlite3';

/** `type` is MySQL's, with any constraints. TypeORM's own `addColumn` would rebuild a SQLite table and lose its tags. */
export async function addColumn(
  runner: QueryRunner,
  table: string,
  column: string,
  type: string,
): Promise<void> {
  if (await runner.hasColumn(table, column)) return;
  await runner.query(`ALTER TABLE ${table} ADD COLUMN ${definitionOf(runner, column, type)}`);
}

interface TableDefinition {
  /** As for `addColumn`. */
  columns: Record<string, string>;
  key: string[];
  indexes?: Record<string, string[]>;
  withoutRowid?: true;
  /** For an `InLibraryEntity`, which has a foreign key to its library. */
  inLibrary?: true;
  /** By column, the table of the same library whose `id` it holds. A row is deleted with the one that it refers to. */
  belongsTo?: Record<string, string>;
}

export const asciiType = (length: number): string =>
  `varchar(${length}) CHARACTER SET ascii COLLATE ascii_bin`;

/** Those of an `AuthoredEntity`. */
export const AUTHORED_COLUMNS = {
  libraryId: 'int NOT NULL',
  id: `${asciiType(128)} NOT NULL`,
  createdAt: 'bigint NOT NULL',
  updatedAt: 'bigint NOT NULL DEFAULT 0',
  revision: 'bigint NOT NULL',
  stamp: `${asciiType(16)} NOT NULL`,
  createdBy: 'varbinary(1020)',
  updatedBy: 'varbinary(1020)',
};

export async function createTable(runner: QueryRunner, name: string, table: TableDefinition): Promise<void> {
  const columns = Object.entries(table.columns).map(([column, type]) => definitionOf(runner, column, type));
  if (table.inLibrary)
    columns.push(foreignKey(runner, name, ['libraryId'], 'libraries', ['id'], 'NO ACTION'));
  for (const [column, other] of Object.entries(table.belongsTo ?? {}))
    columns.push(foreignKey(runner, name, ['libraryId', column], other, ['libraryId', 'id'], 'CASCADE'));
  const key = table.key.map((column) => quoted(runner, column)).join(', ');
  const options = isSqlite(runner)
    ? table.withoutRowid && 'WITHOUT ROWID'
    : 'ENGINE=InnoDB ROW_FORMAT=DYNAMIC DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin';
  await runner.query(
    `CREATE TABLE IF NOT EXISTS ${quoted(runner, name)} (${columns.join(', ')}, PRIMARY KEY (${key})) ${options ?? ''}`,
  );
  for (const [index, indexed] of Object.entries(table.indexes ?? {}))
    await addIndex(runner, name, index, indexed);
}

export async function addIndex(
  runner: QueryRunner,
  table: string,
  name: string,
  columns: string[],
): Promise<void> {
  if (await hasIndex(runner, table, name)) return;
  const list = columns.map((column) => quoted(runner, column)).join(', ');
  await runner.query(`CREATE INDEX ${quoted(runner, name)} ON ${quoted(runner, table)} (${list})`);
}

export async function dropIndex(runner: QueryRunner, table: string, name: string): Promise<void> {
  if (await hasIndex(runner, table, name))
    await runner.query(`DROP INDEX ${name}${isSqlite(runner) ? '' : ` ON ${table}`}`);
}

/** Library by library, since a cluster limits the size of one transaction. */
export async function updateAll(
  runner: QueryRunner,
  table: string,
  assignment: string,
  condition: string,
): Promise<void> {
  const libraries = (await runner.query(`SELECT DISTINCT libraryId FROM ${table} WHERE ${condition}`)) as {
    libraryId: number;
  }[];
  for (const { libraryId } of libraries)
    await runner.query(`UPDATE ${table} SET ${assignment} WHERE libraryId = ${libraryId} AND ${condition}`);
}

/** For a migration whose new data has no place in the older format. */
export function irreversible(): Promise<void> {
  return Promise.reject(new Error('This migration cannot be reverted. Restore a backup.'));
}

/** Named as TypeORM names it, so that the schema and the entities agree. */
function foreignKey(
  runner: QueryRunner,
  table: string,
  columns: string[],
  other: string,
  referenced: string[],
  onDelete: string,
): string {
  const list = (words: string[]): string => words.map((word) => quoted(runner, word)).join(', ');
  const name = runner.dataSource.namingStrategy.foreignKeyName(table, columns);
  return `CONSTRAINT ${list([name])} FOREIGN KEY (${list(columns)}) REFERENCES ${list([other])} (${list(referenced)}) ON DELETE ${onDelete} ON UPDATE NO ACTION`;
}

async function hasIndex(runner: QueryRunner, table: string, name: string): Promise<boolean> {
  const found = (await runner.query(
    isSqlite(runner)
      ? `SELECT 1 FROM sqlite_master WHERE type = 'index' AND name = '${name}'`
      : `SHOW INDEX FROM ${table} WHERE Key_name = '${name}'`,
  )) as unknown[];
  return found.length > 0;
}

/** TypeORM reads SQLite's schema back from its text, and expects double quotes. */
const quoted = (runner: QueryRunner, word: string): string =>
  isSqlite(runner) ? `"${word}"` : `\`${word}\``;

const definitionOf = (runner: QueryRunner, column: string, type: string): string =>
  `${quoted(runner, column)} ${isSqlite(runner) ? inSqlite(type) : type}`;

const SQLITE_TYPES: Partial<Record<string, string>> = {
  int: 'integer',
  bigint: 'integer',
  double: 'real',
  tinyint: 'boolean',
  datetime: 'datetime',
};

function inSqlite(type: string): string {
  const constraints = / (NOT NULL|DEFAULT).*/.exec(type)?.[0] ?? '';
  return (SQLITE_TYPES[/^\w*/.exec(type)?.[0] ?? ''] ?? 'text') + constraints;
}
