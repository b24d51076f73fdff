import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { sortKey } from '../../../common/text/sort-key.js';
import type { Library } from '../../../core/libraries/library.js';
import type { PageRow } from '../../../core/libraries/paged.repository.js';
import type { Position, RowPage, Slice } from '../../../core/pagination/paging.js';
import { NumberSet } from '../search/number-set.js';
import { type Candidates, ReadingListsRepository } from './reading-lists.repository.js';
import type { AttributeSort } from './sorts.js';
import { compare, comparedValue, testOf, type Where } from './where.js';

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

  constructor(private readonly lists: ReadingListsRepository) {}

  /** Those that meet the criteria and the conditions. `scope` names both. */
  async filter(
    library: Library,
    scope: string,
    candidates: Candidates,
    conditions: Where[],
  ): Promise<NumberSet> {
    const name = library.state.stamp + scope;
    let found = this.filtered.get(name);
    if (found) return found;
    found = new NumberSet(library.state.lastNumber);
    const tests = conditions.map(testOf);
    // A reading without attributes can meet no condition but `!=`.
    const hasAttributes = conditions.some(({ operator }) => operator !== '!=');
    for await (const rows of this.lists.scanAttributes(library, { ...candidates, hasAttributes }))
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
    candidates: Candidates,
    sort: AttributeSort,
    { after, offset = 0, limit }: Slice,
  ): Promise<RowPage<PageRow>> {
    const inOrder = (a: Position, b: Position): number => sort.sign * comparePlaces(a, b);
    const name = library.state.stamp + scope;
    const places = this.sorted.get(name) ?? (await this.placesOf(library, candidates, sort)).sort(inOrder);
    this.sorted.set(name, places);
    const start = after ? places.findLastIndex((place) => inOrder(place, after) <= 0) + 1 : offset;
    const ids = places.slice(start, start + limit).map((place) => place[3]);
    if (ids.length === 0) return { rows: [], next: undefined };
    const rows = await this.lists.pageOfIds(library, ids);
    const end = start + rows.length;
    return { rows, next: end < places.length ? places[end - 1] : undefined };
  }

  private async placesOf(
    library: Library,
    candidates: Candidates,
    { key, sign }: AttributeSort,
  ): Promise<Place[]> {
    const places: Place[] = [];
    for await (const rows of this.lists.scanAttributes(library, candidates)) {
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
