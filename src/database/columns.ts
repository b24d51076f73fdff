import { type ColumnOptions, getMetadataArgsStorage, type ValueTransformer } from 'typeorm';
import { JsonText } from '../text/json-text.js';
import type { Dialect } from './dialect.js';

type ColumnKind = Record<Dialect['name'], ColumnOptions>;

const kind = (sqlite: ColumnOptions['type'], mysql: ColumnOptions): ColumnKind => ({
  sqlite: { type: sqlite },
  mysql,
});

/** ASCII without spaces, compared exactly. */
export const ascii = (length: number): ColumnKind =>
  kind('text', { type: 'varchar', length, charset: 'ascii', collation: 'ascii_bin' });
export const ID = ascii(128);
export const STAMP = ascii(16);
/** Any text that is compared or sorted. Binary in MySQL, where every collation ignores something. */
export const key = (bytes: number): ColumnKind => kind('text', { type: 'varbinary', length: bytes });
export const READER = key(1020);
/** Text that is only kept. MySQL's plain TEXT holds 65,535 bytes, too few for the notes. */
export const TEXT = kind('text', { type: 'mediumtext' });
export const INTEGER = kind('integer', { type: 'int' });
export const REAL = kind('real', { type: 'double' });
export const BIG_INTEGER = kind('integer', { type: 'bigint' });

export interface Conversion extends ValueTransformer {
  /** Gives a stored value as JSON, where that is quicker than to convert it and write it. */
  toJson: ((stored: never) => string) | undefined;
}

/** A kind whose values are converted on their way to the database and back. */
function converted<Value>(
  base: ColumnKind,
  to: (value: Value) => string | number | null,
  from: (stored: never) => Value,
  toJson?: Conversion['toJson'],
): ColumnKind {
  const transformer: Conversion = { to, from, toJson };
  return { sqlite: { ...base.sqlite, transformer }, mysql: { ...base.mysql, transformer } };
}

export const JSON_TEXT = converted<unknown>(TEXT, JSON.stringify, JSON.parse, String);
/** Null while it is empty, so that a row that has none costs nothing more. */
export const JSON_OBJECT = converted<object>(
  TEXT,
  (value) => (Object.keys(value).length === 0 ? null : JSON.stringify(value)),
  (stored: string | null) => (stored === null ? {} : (JSON.parse(stored) as object)),
  (stored: string | null) => stored ?? '{}',
);
/** Stored as `JSON_OBJECT` is, but left as text when it is read. */
export const UNPARSED_OBJECT = converted<JsonText>(
  TEXT,
  (value) => (value === JsonText.EMPTY ? null : value.text),
  (stored: string | null) => JsonText.from(stored ?? '{}'),
  (stored: string | null) => stored ?? '{}',
);
export const BOOLEAN = converted<boolean>(INTEGER, Number, Boolean);
/** Ids hold no comma, and nothing that JSON escapes. */
export const ID_LIST = converted<string[]>(
  TEXT,
  (ids) => ids.join(),
  (stored: string) => (stored === '' ? [] : stored.split(',')),
  (stored: string) => (stored === '' ? '[]' : `["${stored.replace(/,/g, '","')}"]`),
);

/** For a column that is worked out from others, and serves only to find or order rows. */
export const DERIVED = { select: false };

const declared: { options: ColumnOptions; kind: ColumnKind }[] = [];

/** TypeORM's `@Column`, with a type for each database. */
export function StoredAs(
  columnKind: ColumnKind,
  shared: Pick<ColumnOptions, 'primary' | 'nullable' | 'select' | 'default'> = {},
): PropertyDecorator {
  return (entity, property) => {
    const options: ColumnOptions = { ...shared };
    declared.push({ options, kind: columnKind });
    getMetadataArgsStorage().columns.push({
      target: entity.constructor,
      propertyName: String(property),
      mode: 'regular',
      options,
    });
  };
}

/** Decorators run before the settings are read, so the types are filled in once the database is known. */
export function chooseColumnTypes(dialect: Dialect['name']): void {
  const unset = { length: undefined, charset: undefined, collation: undefined };
  for (const column of declared) Object.assign(column.options, unset, column.kind[dialect]);
}
