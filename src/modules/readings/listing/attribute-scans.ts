import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import sql, { join, raw } from 'sql-template-tag';
import { sortKey } from '../../../common/text/sort-key.js';
import type { Library } from '../../../core/libraries/library.js';
import type { Plan } from '../../../core/libraries/page-plan.sql.js';
import type { PageRow } from '../../../core/libraries/paged.repository.js';
import type { KeyType, Position, RowPage, Slice } from '../../../core/pagination/paging.js';
import { anAttributeKey } from '../../../core/resources/attributes.js';
import { fault, type Rule } from '../../../platform/validation/rule.js';
import { ReadingsRepository } from '../readings.repository.js';
import { NumberSet } from '../search/number-set.js';
import type { Criterion } from './criteria.sql.js';
import { orderOf, SORTS } from './order.sql.js';
import { planFor } from './plan.sql.js';
import { compare, comparedValue, testOf, type Where } from './where.js';

const ATTRIBUTE_SORT = /^(-?)attributes\.(.*)$/s;
export const ATTRIBUTE_KEY_TYPES: KeyType[] = ['number', 'number', 'string'];

export const anAttributeSort: Rule<string> = {
  schema: { type: 'string', pattern: '^-?attributes\\.' },
  check: (input) =>
    anAttributeKey.check(attributeSortOf(input as string)?.key).length > 0
      ? fault(`Must be one of: ${SORTS.join(', ')}, attributes.<key>, -attributes.<key>.`)
      : [],
};

export function attributeSortOf(sort: string): { key: string; sign: number } | undefined {
  const [, minus, key] = ATTRIBUTE_SORT.exec(sort) ?? [];
  return key === undefined ? undefined : { key, sign: minus ? -1 : 1 };
}

/** Whether it is a number, a text or neither; its number; its text's key; and the reading's id. */
type Place = [group: number, number: number, text: string, id: string];

/**
 * Filters and sorts by attributes, in this process: no database orders texts as titles are, and an index
 * would tax every write. Results are kept under the library's stamp, so later pages scan nothing.
 */
@Injectable()
export class AttributeScans {
  private readonly filtered = new LRUCache<string, NumberSet>({
    maxSize: 2_000_000,
    sizeCalculation: ({ limit }, key) => (limit / 6 + key.length + 500) | 0,
  });
  private readonly sorted = new LRUCache<string, Place[]>({
    maxSize: 200_000,
    sizeCalculation: ({ length }, key) => length + 10 + (key.length >> 6),
    ttl: 60_000,
    ttlAutopurge: true,
  });

  constructor(private readonly readings: ReadingsRepository) {}

  /** Those that meet the criteria and the conditions. `scope` names both. */
  async filter(
    library: Library,
    scope: string,
    criteria: Criterion[],
    conditions: Where[],
  ): Promise<NumberSet> {
    const name = library.state.stamp + scope;
    let found = this.filtered.get(name);
    if (found) return found;
    found = new NumberSet(library.state.lastNumber);
    const tests = conditions.map(testOf);
    const needsAny = conditions.some(({ operator }) => operator !== '!=');
    const among = needsAny ? [...criteria, { holds: raw('r.attributes IS NOT NULL') }] : criteria;
    for await (const rows of this.readings.scan(
      library,
      await planFor(library, among, orderOf('number')),
      'attributes',
    ))
      for (const { number, attributes } of rows) {
        const values = attributes.parse();
        if (tests.every((test) => test(values))) found.add(number);
      }
    this.filtered.set(name, found);
    return found;
  }

  async page(
    library: Library,
    scope: string,
    criteria: Criterion[],
    sort: { key: string; sign: number },
    { after, offset = 0, limit }: Slice,
  ): Promise<RowPage<PageRow>> {
    const inOrder = (a: Position, b: Position): number => sort.sign * comparePlaces(a, b);
    const name = library.state.stamp + scope;
    const places = this.sorted.get(name) ?? (await this.placesOf(library, criteria, sort)).sort(inOrder);
    this.sorted.set(name, places);
    const start = after ? places.findLastIndex((place) => inOrder(place, after) <= 0) + 1 : offset;
    const ids = places.slice(start, start + limit).map((place) => place[3]);
    if (ids.length === 0) return { rows: [], next: undefined };
    const { rows } = await this.readings.page(library, inThisOrder(library, ids), { limit });
    const end = start + rows.length;
    return { rows, next: end < places.length ? places[end - 1] : undefined };
  }

  private async placesOf(
    library: Library,
    criteria: Criterion[],
    { key, sign }: { key: string; sign: number },
  ): Promise<Place[]> {
    const places: Place[] = [];
    for await (const rows of this.readings.scan(
      library,
      await planFor(library, criteria, orderOf('number')),
      'attributes',
    )) {
      for (const { id, attributes } of rows) {
        const value = comparedValue(attributes.parse(), key);
        if (typeof value === 'number') places.push([0, value, '', id]);
        // Everything else comes last either way.
        else places.push(typeof value === 'string' ? [1, 0, sortKey(value), id] : [2 * sign, 0, '', id]);
      }
    }
    return places;
  }
}

function comparePlaces(a: Position, b: Position): number {
  let order = 0;
  for (let index = 0; order === 0 && index < a.length; index++) order = compare(a[index] ?? 0, b[index] ?? 0);
  return order;
}

function inThisOrder({ transaction, id }: Library, ids: string[]): Plan {
  const place = sql`CASE r.id ${join(
    ids.map((one, index) => sql`WHEN ${one} THEN ${index}`),
    ' ',
  )} END`;
  return {
    from: sql`readings r ${transaction.dialect.useKey('readings')}`,
    where: sql`r.libraryId = ${id} AND r.id IN (${join(ids)})`,
    keys: [place, raw('r.id')],
    order: { keys: [place], types: ['number'], direction: 'ASC' },
    indexed: false,
  };
}
