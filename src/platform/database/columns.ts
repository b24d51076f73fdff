import { type ColumnOptions, getMetadataArgsStorage, type ValueTransformer } from 'typeorm';
import { JsonText } from '../../common/text/json-text.js';
import type { Dialect } from './dialect.js';

// Options for TypeORM's `@Column`. They name MySQL's types, which `adaptColumnTypes` translates for SQLite.

export interface Conversion extends ValueTransformer {
  /** Turns a stored value straight into JSON, without parsing it first. */
  toJson?: ((stored: never) => string) | undefined;
}

/** ASCII without spaces, compared exactly. */
export const ascii = (length: number) =>
  ({ type: 'varchar', length, charset: 'ascii', collation: 'ascii_bin' }) as const;

export const ID = ascii(128);

export const STAMP = ascii(16);

/** The MySQL driver returns a binary column as a Buffer. */
const BYTES_AS_TEXT: Conversion = {
  to: (text: unknown) => text,
  from: (stored: unknown) => (Buffer.isBuffer(stored) ? stored.toString() : stored),
};

/** Text that is compared or sorted. It is binary, because every collation of MySQL ignores some difference. */
export const key = (bytes: number) =>
  ({ type: 'varbinary', length: bytes, transformer: BYTES_AS_TEXT }) as const;

export const READER = key(1020);

/** Text that is only stored. MySQL's plain TEXT holds 65,535 bytes, too few for the notes. */
export const TEXT = { type: 'mediumtext' } as const;

export const INTEGER = { type: 'int' } as const;

export const REAL = { type: 'double' } as const;

export const BIG_INTEGER = { type: 'bigint' } as const;

/** A column whose values are converted on their way to the database and back. */
function converted<Value>(
  type: ColumnOptions['type'],
  to: (value: Value) => string | number | null,
  from: (stored: never) => Value,
  toJson?: Conversion['toJson'],
) {
  // TypeORM also passes the values that are missing, and the nulls of an outer join.
  const transformer: Conversion = {
    to: (value: Value | null | undefined) => (value === undefined || value === null ? value : to(value)),
    from: (stored: unknown) => (stored === undefined ? stored : from(stored as never)),
    toJson,
  };
  return { type, transformer };
}

export const JSON_TEXT = converted<unknown>(TEXT.type, JSON.stringify, JSON.parse, String);

/** Stored as NULL while it is empty. */
export const JSON_OBJECT = converted<object>(
  TEXT.type,
  (value) => (Object.keys(value).length === 0 ? null : JSON.stringify(value)),
  (stored: string | null) => (stored === null ? {} : (JSON.parse(stored) as object)),
  (stored: string | null) => stored ?? '{}',
);

/** Stored as `JSON_OBJECT` is, but left as text when it is read. */
export const UNPARSED_OBJECT = converted<JsonText>(
  TEXT.type,
  (value) => (value === JsonText.EMPTY ? null : value.text),
  (stored: string | null) => JsonText.from(stored ?? '{}'),
  (stored: string | null) => stored ?? '{}',
);

export const BOOLEAN = converted<boolean>(INTEGER.type, Number, Boolean);

/** Joined with commas. Ids hold no comma, and nothing that JSON escapes. */
export const ID_LIST = converted<string[]>(
  TEXT.type,
  (ids) => ids.join(),
  (stored: string | null) => (stored ? stored.split(',') : []),
  (stored: string) => (stored === '' ? '[]' : `["${stored.replaceAll(',', '","')}"]`),
);

/** For a column that is worked out from others, and serves only to find or order rows. */
export const DERIVED = { select: false };

const SQLITE_TYPES = new Map<unknown, ColumnOptions['type']>([
  ...[String, 'char', 'varchar', 'varbinary', 'mediumtext', 'longtext'].map(
    (type) => [type, 'text'] as const,
  ),
  ...['int', 'bigint'].map((type) => [type, 'integer'] as const),
  ['double', 'real'],
]);

/** By the options, not by the column: `@Column` does not copy them, so many columns share one object. */
const declaredOptions = new WeakMap<ColumnOptions, ColumnOptions>();

/** Decorators run before the settings are read, so the types are translated once the database is known. */
export function adaptColumnTypes(dialect: Dialect['name']): void {
  for (const { options } of getMetadataArgsStorage().columns) {
    const declared = declaredOptions.get(options) ?? { ...options };
    declaredOptions.set(options, declared);
    const { type, length, charset, collation } = declared;
    const inSqlite = dialect === 'sqlite' && SQLITE_TYPES.get(type);
    Object.assign(
      options,
      inSqlite
        ? { type: inSqlite, length: undefined, charset: undefined, collation: undefined }
        : { type, length, charset, collation },
    );
  }
}
