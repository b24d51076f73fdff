import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import type { Effort } from '../database/transaction.js';
import { type Conditions, failedCondition, forLists } from '../resources/conditions.js';
import type { Listing, Page, Paging, WrittenPage } from '../resources/paging.js';
import type { Caller } from './caller.js';
import { LibrariesService } from './libraries.service.js';
import type { Library } from './library.js';

const KEPT = { maxSize: 16_000_000, maxEntrySize: 500_000 };
/** What an entry costs beside its text. A small buffer can hold on to a whole slab. */
const ENTRY_BYTES = 8192;

/**
 * Serves the lists that change only when their library does. A page is kept under its tag, and given again
 * only after the library's row and the caller's membership have been read, so it is never stale.
 */
@Injectable()
export class LibraryPages {
  private readonly kept = new LRUCache<string, { etag: string; page: WrittenPage }>({
    ...KEPT,
    sizeCalculation: ({ page }, key) => Math.max(page.json.length, ENTRY_BYTES) + key.length,
  });

  constructor(private readonly libraries: LibrariesService) {}

  /** `read` gives each item as JSON. */
  list<Item>(
    caller: Caller,
    paging: Paging,
    conditions: Conditions,
    read: (library: Library) => Promise<Page<string>>,
    effort?: Effort,
  ): Promise<Listing<Item>> {
    const work = async (library: Library): Promise<Listing<Item>> => {
      const etag = paging.etag(library.state.stamp);
      if (failedCondition(forLists(conditions), etag)) return { etag, page: undefined };
      let listing = this.kept.get(paging.name);
      if (listing?.etag !== etag)
        this.kept.set(paging.name, (listing = { etag, page: written(await read(library)) }));
      return listing;
    };
    return this.libraries.read(caller, work, effort);
  }
}

function written({ items, ...rest }: Page<string>): WrittenPage {
  return {
    json: Buffer.from(`{"items":[${items.join()}],${JSON.stringify(rest).slice(1)}`),
    next: rest.next,
  };
}
