import type { Direction } from '../../platform/database/dialect.js';
import type { Position } from './paging.js';

// A list of several libraries is in the order of time, group and id. Times tie and ids repeat, so it takes all three.

export interface MergedKey {
  /** In whole microseconds. */
  time: number;
  /** Undefined for the private library. */
  group: string | undefined;
  id: string;
}

export const positionOfKey = ({ time, group = '', id }: MergedKey): Position => [time, group, id];

const compareGroups = (a = '', b = ''): number => Number(a > b) - Number(a < b);

/** Each library's keys must be in order already. The sort is stable, so only the database ever compares ids. */
export function inMergedOrder<Key extends MergedKey>(keys: Key[], direction: Direction): Key[] {
  const sign = direction === 'ASC' ? 1 : -1;
  return keys.toSorted((a, b) => sign * (a.time - b.time || compareGroups(a.group, b.group)));
}

/** Turns a position in the merged list into one in a single library's, which is a time and an id. */
export function afterIn(group: string | undefined, position: Position): Position {
  const [time, lastGroup, id] = position as [number, string, string];
  const side = compareGroups(group, lastGroup);
  if (side === 0) return [time, id];
  // The empty id is below every other, so this lies just below or just above all the items of that time.
  return [side > 0 ? time : time + 1, ''];
}
