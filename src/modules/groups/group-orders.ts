import type { KeyType } from '../../core/pagination/paging.js';
import type { Direction } from '../../platform/database/dialect.js';

export const GROUP_SORTS = ['name', '-activeAt'] as const;
export type GroupSort = (typeof GROUP_SORTS)[number];

export interface GroupFilter {
  /** Null for everyone's groups. */
  reader: string | null;
  /** Lists the groups in the trash that the reader owned, instead of those that they are in. */
  deleted: boolean;
  sort?: GroupSort;
}

interface Order {
  table: 'group' | 'library';
  key: 'nameKey' | 'activeAt' | 'detachedAt';
  type: KeyType;
  /** Also that of the id, which settles a tie. */
  direction: Direction;
}

export function orderOf({ deleted, sort }: GroupFilter): Order {
  if (deleted) return { table: 'library', key: 'detachedAt', type: 'number', direction: 'DESC' };
  if (sort === '-activeAt') return { table: 'library', key: 'activeAt', type: 'number', direction: 'DESC' };
  return { table: 'group', key: 'nameKey', type: 'string', direction: 'ASC' };
}
