import 'reflect-metadata';
import { Field } from '../../platform/validation/field.js';
import { set } from '../../platform/validation/list-rules.js';
import { anId, text } from '../../platform/validation/text-rules.js';
import { LibraryWrite } from '../libraries/library.js';
import { deletedIn, resolveEdits } from './resolve-edits.js';

class NoteFields {
  @Field(text()) title: string | null = null;
  @Field(set(anId, 3)) labels: string[] = [];
  @Field(anId, { fixed: true }) book: string | null = null;
}

const NOTE = { noun: 'note', fields: NoteFields, begin: (write) => ({ number: ++write.lastNumber }) };
const VERSION = { revision: 3, stamp: 'old', updatedAt: 20, updatedBy: 'ben' };
const IDENTITY = { id: 'one', madeIn: 2, createdAt: 10, createdBy: 'ben', number: 1 };
const ONE = { ...IDENTITY, ...VERSION, title: 'Sand', labels: ['a'], book: null };

let write: LibraryWrite;
beforeEach(() => {
  const state = { id: 1, revision: 5, stamp: 'now', prunedRevision: 0, lastNumber: 1, itemCount: 1 };
  write = new LibraryWrite(undefined as never, state, 'owner', { reader: 'ada' });
});

const resolve = (...edits) => resolveEdits(write, edits, [ONE], NOTE);
const put = (id, change, more = {}) => ({ action: 'put', id, change, ...more });
const patch = (id, change, more = {}) => ({ action: 'patch', id, change, ...more });
const STALE = { conditions: { ifMatch: '"other"' } };

it('creates a resource with its defaults, in the next revision', () =>
  expect(resolve(put('two', { title: 'New' }))[0]).toMatchObject({
    changed: true,
    before: undefined,
    after: { id: 'two', title: 'New', labels: [], number: 2, madeIn: 6, revision: 6, createdBy: 'ada' },
  }));

it.each([
  [put('one', { title: 'Sand' }), { labels: [] }],
  [patch('one', { title: 'Spice' }), { title: 'Spice' }],
  [patch('one', { title: null }), { title: null }],
  [patch('one', { labels: { add: ['c', 'b'], remove: ['a'] } }), { labels: ['b', 'c'] }],
])('changes for %j only %j and the version', (edit, changed) => {
  const [{ after, differing }] = resolve(edit);
  expect(after).toEqual({ ...ONE, ...changed, ...write.version() });
  expect(differing).toEqual(Object.keys(changed));
});

it('makes no revision, and passes any condition, for edits that change nothing', async () => {
  const outcomes = resolve(put('one', { title: 'Sand', labels: ['a'] }, STALE), {
    action: 'delete',
    id: 'none',
    ...STALE,
  });
  expect(outcomes.map(({ changed, after }) => [changed, after])).toEqual([
    [false, ONE],
    [false, undefined],
  ]);
  expect([deletedIn(outcomes), (await write.end()).revision]).toEqual([[], 5]);
});

it('makes a revision for a delete', async () => {
  expect(deletedIn(resolve({ action: 'delete', id: 'one', conditions: { ifMatch: '"old"' } }))).toEqual([
    'one',
  ]);
  expect((await write.end()).revision).toBe(6);
});

it('stores an extra without a new version', () =>
  expect(resolve(patch('one', {}, { extra: { source: 'csv' } }))[0]).toMatchObject({
    changed: false,
    differing: ['source'],
    after: { ...VERSION, source: 'csv' },
  }));

it('restores a resource with its fields and its creation', () => {
  const [{ after }] = resolve(patch('two', {}, { restores: { ...ONE, id: 'two', deletedIn: 4 } }));
  expect(after).toMatchObject({ title: 'Sand', madeIn: 2, createdAt: 10, createdBy: 'ben', revision: 6 });
});

it("gives each caller's edits a revision of their own", () => {
  const outcomes = resolve(put('two', {}), put('three', {}, { caller: { reader: 'cy' } }), put('four', {}));
  expect(outcomes.map(({ after }) => `${after?.updatedBy} ${after?.revision}`)).toEqual([
    'ada 6',
    'cy 7',
    'ada 6',
  ]);
});

const at = (pointer: string) => ({ origin: { pointer } });

it.each([
  ['precondition-failed', [patch('one', { title: 'New' }, STALE)], [{ parameter: 'If-Match' }]],
  [
    'precondition-failed',
    [put('one', {}, { conditions: { ifNoneMatch: '*' } })],
    [{ parameter: 'If-None-Match' }],
  ],
  [
    'not-found',
    [put('one', {}, STALE), patch('x', {}, at('/patch/0')), patch('y', {}, at('/patch/1'))],
    [{ pointer: '/patch/0' }, { pointer: '/patch/1' }],
  ],
  [
    'invalid-request',
    [patch('x', {}), patch('one', { book: 'dune' }, at('/patch/1'))],
    [{ pointer: '/patch/1/book' }],
  ],
])('refuses with %s, and names each fault of that kind', (code, edits, places) => {
  const errors = places.map((place) => expect.objectContaining(place));
  expect(() => resolve(...edits)).toThrow(expect.objectContaining({ code, errors }));
});
