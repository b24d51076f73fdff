import { Injectable } from '@nestjs/common';
import { Problem } from '../../common/problems/problem.js';
import { Settings } from '../../platform/config/settings.js';
import type { LibraryWrite } from '../libraries/library.js';

/** Enforces `MAX_LIBRARY_ITEMS`. The write path checks every write, after its work. */
@Injectable()
export class ItemLimit {
  constructor(private readonly settings: Settings) {}

  /** A write that adds nothing on balance passes, so a library that is over the limit can still be tidied. */
  check({ state, itemsAdded }: LibraryWrite): void {
    const max = this.settings.maxLibraryItems;
    const count = state.itemCount + itemsAdded;
    if (max === 0 || itemsAdded <= 0 || count <= max) return;
    throw new Problem(
      'limit-reached',
      `A library may hold ${max} items, and with this it would hold ${count}. Delete some first.`,
    );
  }
}
