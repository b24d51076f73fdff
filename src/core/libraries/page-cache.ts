import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { digest } from '../../common/text/digest.js';
import type { Effort } from '../../platform/database/transaction.js';
import type { Listing, Paging, SerializedPage } from '../pagination/paging.js';
import { type Conditions, failedCondition, forLists } from '../resources/conditions.js';
import type { Caller } from './caller.js';
import { LibrariesService } from './libraries.service.js';
import type { Library } from './library.js';

const KEPT = { maxSize: 16_000_000, maxEntrySize: 500_000 };
/** What an entry costs beside its text. A small buffer can hold on to a whole slab. */
const ENTRY_BYTES = 8192;
/** About as many as can be kept. A page that comes round less often would be dropped before its turn. */
const RECENT_PAGES = 1000;

export type PageLoader = (library: Library) => Promise<SerializedPage>;

interface Kept {
  etag: string;
  page: SerializedPage;
}

/**
 * Serves the lists that change only when their library does. A page is kept under its tag, and given again
 * only after the library's row and the caller's membership have been read, so it is never stale.
 */
@Injectable()
export class PageCache {
  private readonly kept = new LRUCache<string, Kept>({
    ...KEPT,
    sizeCalculation: ({ page }, key) => Math.max(page.json.length, ENTRY_BYTES) + key.length,
  });
  private readonly recent = new LRUCache<string, true>({ max: RECENT_PAGES });

  constructor(private readonly libraries: LibrariesService) {}

  list<Item>(
    caller: Caller,
    paging: Paging,
    conditions: Conditions,
    read: PageLoader,
    effort?: Effort,
  ): Promise<Listing<Item>> {
    const work = async (library: Library): Promise<Listing<Item>> => {
      const etag = paging.etag(library.state.stamp);
      if (failedCondition(forLists(conditions), etag)) return { etag, page: undefined };
      const kept = this.kept.get(paging.name);
      if (kept?.etag === etag) return kept;
      const page = await read(library);
      if (kept || this.isAskedAgain(paging)) this.kept.set(paging.name, { etag, page });
      return { etag, page };
    };
    return this.libraries.read(caller, work, effort);
  }

  /** To keep a page costs a sixth of making it, and pushes out another. Many are asked for only once. */
  private isAskedAgain({ name }: Paging): boolean {
    const key = digest(name);
    if (this.recent.has(key)) return true;
    this.recent.set(key, true);
    return false;
  }
}
