import { type State, violations, type Write } from '../faults/support/history.js';

const HISTORY: Write[] = [
  { kind: 'put', effects: { a: '1' }, outcome: 'acknowledged' },
  { kind: 'put', effects: { a: '2' }, outcome: 'acknowledged' },
  { kind: 'put', effects: { b: '1' }, outcome: 'acknowledged' },
  { kind: 'delete', effects: { b: undefined }, outcome: 'unknown' },
  { kind: 'batch', effects: { c: '1', d: '1' }, outcome: 'unknown' },
  { kind: 'batch', effects: { e: '1' }, outcome: 'refused' },
];

it.each<State>([{ a: '2', b: '1' }, { a: '2' }, { a: '2', c: '1', d: '1' }])('accepts %j', (state) => {
  expect(violations(HISTORY, state, state)).toEqual([]);
});

it.each<[string, State, State?]>([
  ['lost: put of a', {}],
  ['lost: put of a', { a: '1' }],
  ['half applied: batch of c', { a: '2', d: '1' }],
  ['applied though refused: batch of e', { a: '2', e: '1' }],
  ['never written: z', { a: '2', z: '1' }],
  ['missed by the feed: a', { a: '2' }, { a: '1' }],
  ['missed by the feed: b', { a: '2' }, { a: '2', b: '1' }],
])('finds "%s"', (violation, library, follower = library) => {
  expect(violations(HISTORY, library, follower)).toEqual([violation]);
});
