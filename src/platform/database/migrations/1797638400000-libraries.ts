import type { MigrationInterface, QueryRunner } from 'typeorm';

const ascii = (length: number): string => `varchar(${length}) CHARACTER SET ascii COLLATE ascii_bin`;

const MYSQL_TYPES = {
  id: ascii(128),
  word: ascii(16),
  isbn: ascii(13),
  owner: 'varbinary(1040)',
  reader: 'varbinary(1020)',
  sortKey: 'varbinary(1000)',
  term: 'varbinary(255)',
  text: 'mediumtext',
  int: 'int',
  bigint: 'bigint',
};

type Type = keyof typeof MYSQL_TYPES;

interface TableDefinition {
  name: string;
  /** A type with a question mark allows NULL. */
  columns: Record<string, Type | `${Type}?`>;
  /** Without one, the table gets a generated `id`. */
  key?: string[];
  indexes?: Record<string, string[]>;
  unique?: boolean;
  references?: Record<string, { columns: string[]; table: string; cascade?: true }>;
  withoutRowid?: true;
}

const RESOURCE = {
  libraryId: 'int',
  id: 'id',
  createdAt: 'bigint',
  revision: 'bigint',
  stamp: 'word',
} as const;
const LIBRARY = { columns: ['libraryId'], table: 'libraries' };
const READING = { columns: ['libraryId', 'readingId'], table: 'readings', cascade: true as const };

// The FK_ names are those that TypeORM derives for a relation that entities inherit.
const TABLES: TableDefinition[] = [
  {
    name: 'libraries',
    columns: { owner: 'owner', revision: 'bigint', stamp: 'word', prunedRevision: 'bigint' },
    indexes: { libraries_by_owner: ['owner'] },
    unique: true,
  },
  {
    name: 'commits',
    columns: { libraryId: 'int', revision: 'bigint', stamp: 'word' },
    key: ['libraryId', 'revision'],
    references: { FK_4aad4bfdc978d4063c9ba4fdea8: LIBRARY },
    withoutRowid: true,
  },
  {
    name: 'deletions',
    columns: { libraryId: 'int', type: 'word', id: 'id', revision: 'bigint' },
    key: ['libraryId', 'type', 'id'],
    indexes: {
      deletions_by_revision: ['libraryId', 'type', 'revision', 'id'],
      deletions_by_age: ['revision'],
    },
    references: { FK_af361208024a5d2663e4f202364: LIBRARY },
  },
  {
    name: 'members',
    columns: { libraryId: 'int', reader: 'reader', role: 'word' },
    key: ['libraryId', 'reader'],
    indexes: { members_by_reader: ['reader'] },
    references: { FK_899f1980a7260224866d9e575f1: LIBRARY },
  },
  {
    name: 'study_groups',
    columns: { ...RESOURCE, name: 'text', nameKey: 'sortKey' },
    key: ['libraryId', 'id'],
    references: { FK_fcff10491a3c7f8b90732f51b9c: LIBRARY },
  },
  {
    name: 'last_owners',
    columns: { libraryId: 'int', reader: 'reader' },
    key: ['libraryId', 'reader'],
    references: { FK_ff233649210a74f637ebedd4bd7: LIBRARY },
  },
  {
    name: 'folders',
    columns: { ...RESOURCE, name: 'text', nameKey: 'sortKey', parent: 'id?', readingCount: 'int' },
    key: ['libraryId', 'id'],
    indexes: {
      folders_by_name: ['libraryId', 'nameKey', 'id'],
      folders_by_parent: ['libraryId', 'parent'],
      folders_by_revision: ['libraryId', 'revision', 'id'],
    },
    references: {
      FK_70f68fc320fcc5e9a011df62e85: LIBRARY,
      folders_parent: { columns: ['libraryId', 'parent'], table: 'folders' },
    },
  },
  {
    name: 'readings',
    columns: {
      ...RESOURCE,
      kind: 'word',
      folders: 'text',
      filed: 'int',
      textLength: 'int',
      titleKey: 'sortKey',
      title: 'text?',
      authors: 'text',
      isbn: 'isbn?',
      url: 'text?',
      notes: 'text?',
    },
    key: ['libraryId', 'id'],
    indexes: {
      readings_by_age: ['libraryId', 'createdAt', 'id'],
      readings_by_revision: ['libraryId', 'revision', 'id'],
      readings_by_title: ['libraryId', 'titleKey', 'id'],
      readings_by_filed: ['libraryId', 'filed', 'createdAt', 'id'],
      readings_by_kind: ['libraryId', 'kind', 'createdAt', 'id'],
    },
    references: { FK_b211d0ca81b118c48cd17188efa: LIBRARY },
  },
  {
    name: 'tags',
    columns: { libraryId: 'int', readingId: 'id', folderId: 'id', createdAt: 'bigint' },
    key: ['libraryId', 'readingId', 'folderId'],
    indexes: { tags_by_folder: ['libraryId', 'folderId', 'createdAt', 'readingId'] },
    references: {
      tags_reading: READING,
      tags_folder: { columns: ['libraryId', 'folderId'], table: 'folders' },
    },
    withoutRowid: true,
  },
  {
    name: 'terms',
    columns: { libraryId: 'int', readingId: 'id', term: 'term' },
    key: ['libraryId', 'readingId', 'term'],
    indexes: { terms_by_term: ['libraryId', 'term', 'readingId'] },
    references: { terms_reading: READING },
    withoutRowid: true,
  },
  {
    name: 'import_records',
    columns: { libraryId: 'int', readingId: 'id', format: 'word', identity: 'id', baseline: 'text' },
    key: ['libraryId', 'readingId', 'format'],
    references: { import_records_reading: READING },
  },
];

/** Storage format 1. */
export class Libraries1797638400000 implements MigrationInterface {
  readonly name = 'Libraries1797638400000';

  async up(runner: QueryRunner): Promise<void> {
    const statementsFor =
      runner.dataSource.options.type === 'better-sqlite3' ? sqliteStatements : mysqlStatements;
    for (const statement of TABLES.flatMap(statementsFor)) await runner.query(statement);
  }

  async down(runner: QueryRunner): Promise<void> {
    for (const { name } of TABLES.toReversed()) await runner.query(`DROP TABLE IF EXISTS ${name}`);
  }
}

/** TypeORM reads SQLite's schema back from this text, and expects double quotes. */
function sqliteStatements(table: TableDefinition): string[] {
  const typeOf = (type: Type): string => (type.endsWith('int') ? 'integer' : 'text');
  const parts = partsOf(table, '"', typeOf, 'integer PRIMARY KEY AUTOINCREMENT NOT NULL');
  return [
    `CREATE TABLE IF NOT EXISTS "${table.name}" (${parts.join(', ')})${table.withoutRowid ? ' WITHOUT ROWID' : ''}`,
    ...Object.entries(table.indexes ?? {}).map(
      ([name, columns]) =>
        `CREATE ${table.unique ? 'UNIQUE ' : ''}INDEX IF NOT EXISTS "${name}" ON "${table.name}" (${list(columns, '"')})`,
    ),
  ];
}

/** MySQL cannot roll a schema change back, so each table is one statement that can be run again. */
function mysqlStatements(table: TableDefinition): string[] {
  const parts = [
    ...partsOf(table, '`', (type) => MYSQL_TYPES[type], 'int NOT NULL AUTO_INCREMENT PRIMARY KEY'),
    ...Object.entries(table.indexes ?? {}).map(
      ([name, columns]) => `${table.unique ? 'UNIQUE ' : ''}INDEX ${name} (${list(columns, '`')})`,
    ),
  ];
  return [
    `CREATE TABLE IF NOT EXISTS ${table.name} (${parts.join(', ')}) ENGINE=InnoDB ROW_FORMAT=DYNAMIC DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin`,
  ];
}

function partsOf(
  { columns, key, references = {} }: TableDefinition,
  quote: string,
  typeOf: (type: Type) => string,
  generated: string,
): string[] {
  const quoted = (...names: string[]): string => list(names, quote);
  return [
    ...(key ? [] : [`${quoted('id')} ${generated}`]),
    ...Object.entries(columns).map(
      ([name, type]) =>
        `${quoted(name)} ${typeOf(type.replace('?', '') as Type)}${type.endsWith('?') ? '' : ' NOT NULL'}`,
    ),
    ...Object.entries(references).map(
      ([name, { columns, table, cascade }]) =>
        `CONSTRAINT ${quoted(name)} FOREIGN KEY (${quoted(...columns)}) REFERENCES ${quoted(table)} (${table === 'libraries' ? quoted('id') : quoted('libraryId', 'id')}) ON DELETE ${cascade ? 'CASCADE' : 'NO ACTION'} ON UPDATE NO ACTION`,
    ),
    ...(key ? [`PRIMARY KEY (${quoted(...key)})`] : []),
  ];
}

function list(names: string[], quote: string): string {
  return names.map((name) => `${quote}${name}${quote}`).join(', ');
}
