import sql, { raw, type Sql } from 'sql-template-tag';
import type { Dialect } from '../../platform/database/dialect.js';
import { BITS_PER_CHARACTER, type NumberSet } from './number-set.js';

/**
 * 1 for a row `r` whose `number` is in the set, and else 0. The statement carries the set as a bitmap, since a
 * list of all its numbers could be larger than a statement may be.
 */
export function isInSet(dialect: Dialect, set: NumberSet): Sql {
  const width = raw(String(BITS_PER_CHARACTER));
  const bit = sql`r.number % ${width}`;
  const byte = dialect.byteAt(set.toAscii(), sql`(r.number - ${bit}) / ${width}`);
  return sql`((${byte} >> (${bit})) & 1)`;
}
