import { JsonText } from '../../common/text/json-text.js';
import { READING_LIMITS, ReadingFields } from '../readings/reading.js';
import type { ChangeRow } from './change-rows.js';
import { revert } from './revert.js';
import type { Snapshot } from './tracked.js';

interface Case {
  before: object;
  after: object;
  /** What has been changed since the write. */
  since?: object;
  missing?: string[];
  blocked?: string[];
}

function reverted({ before, after, since, missing = [], blocked = [] }: Case) {
  const current = Object.assign({}, new ReadingFields(), after, since) as unknown as Snapshot;
  const row = { oldValues: JSON.stringify(before), newValues: JSON.stringify(after) } as ChangeRow;
  return revert(ReadingFields, current, row, {
    exists: ({ id }) => !missing.includes(id),
    isBlocked: ({ id }) => blocked.includes(id),
  });
}

it('reverts what the write changed, and leaves other fields alone', () => {
  expect(reverted({ before: { title: 'a' }, after: { title: 'b' }, since: { notes: 'n' } })).toMatchObject({
    values: { title: 'a', notes: 'n' },
    isComplete: true,
  });
});

it('keeps a value that was changed again, unless that was back to the old one', () => {
  const write = { before: { title: 'a', notes: null }, after: { title: 'b', notes: 'n' } };
  expect(reverted({ ...write, since: { title: 'c' } })).toMatchObject({
    values: { title: 'c', notes: null },
    isComplete: false,
    missesTarget: false,
  });
  expect(reverted({ ...write, since: { title: 'a' } }).isComplete).toBe(true);
});

it('merges a set entry by entry', () => {
  const write = { before: { folders: ['a'] }, after: { folders: ['b'] } };
  expect(reverted({ ...write, since: { folders: ['b', 'c'] } })).toMatchObject({
    values: { folders: ['c', 'a'] },
    isComplete: true,
  });
});

it('merges attributes key by key, and returns them as JSON text', () => {
  const { values, isComplete } = reverted({
    before: { attributes: { a: 1, b: 1 } },
    after: { attributes: { a: 2, b: 2, c: 2 } },
    since: { attributes: JsonText.of({ a: 2, b: 3, c: 2, d: 3 }) },
  });
  expect((values.attributes as JsonText).parse()).toEqual({ a: 1, b: 3, d: 3 });
  expect(isComplete).toBe(false);
});

it('does not restore a reference to a resource that is missing', () => {
  expect(reverted({ before: { about: 'dune' }, after: { about: null }, missing: ['dune'] })).toMatchObject({
    values: { about: null },
    isComplete: false,
    missesTarget: true,
  });
});

it('keeps a reference whose id now belongs to another resource', () => {
  expect(reverted({ before: { about: null }, after: { about: 'dune' }, missing: ['dune'] })).toMatchObject({
    values: { about: 'dune' },
    isComplete: false,
    missesTarget: false,
  });
});

it('leaves a reading where a merge put it, while its old folder is blocked', () => {
  expect(reverted({ before: { folders: ['a'] }, after: { folders: ['b'] }, blocked: ['a'] })).toMatchObject({
    values: { folders: ['b'] },
    isComplete: false,
  });
});

it('leaves a reading in a folder where it has been given a position since', () => {
  const write = { before: { folders: [] }, after: { folders: ['a', 'b'] } };
  expect(reverted({ ...write, since: { positions: { a: 1 } } })).toMatchObject({
    values: { folders: ['a'], positions: { a: 1 } },
    isComplete: false,
  });
});

it('keeps a set as it is if reverting would break its limit', () => {
  const folders = Array.from({ length: READING_LIMITS.folders }, (_, n) => `f${n}`);
  expect(reverted({ before: { folders: ['a'] }, after: { folders: [] }, since: { folders } })).toMatchObject({
    values: { folders },
    isComplete: false,
  });
});

it('reverts a value that is not a field only if it is unchanged since', () => {
  const write = { before: { imported: { a: 1 } }, after: { imported: { a: 2 } } };
  expect(reverted(write).extra).toEqual({ imported: { a: 1 } });
  expect(reverted({ ...write, since: { imported: { a: 3 } } }).extra).toEqual({ imported: { a: 3 } });
});
