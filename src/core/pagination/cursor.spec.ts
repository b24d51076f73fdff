import { aCursor, decodeCursor, encodeCursor } from './cursor.js';

const PARTS = [-1.5, 'é"\n😀', 'dune'];
const TYPES = ['number', 'string', 'string'] as const;
const cursor = encodeCursor('readings', PARTS);

it('is safe in a URL, and gives its parts back', () => {
  expect(aCursor.check(cursor)).toEqual([]);
  expect(decodeCursor('readings', cursor, TYPES)).toEqual(PARTS);
});

it('is refused in another scope', () => expect(decodeCursor('posts', cursor, TYPES)).toBeUndefined());

it('is refused if it is cut short or has a character changed, anywhere', () => {
  const damaged = Array.from(cursor).flatMap((character, at) => [
    cursor.slice(0, at),
    cursor.slice(0, at) + (character === 'A' ? 'B' : 'A') + cursor.slice(at + 1),
  ]);
  expect(damaged.filter((one) => decodeCursor('readings', one, TYPES))).toEqual([]);
});

it.each([[[1, 'a']], [[1, 'a', 'b', 'c']], [['1', 'a', 'b']], [[1, 2, 'b']], [[NaN, 'a', 'b']]])(
  'is refused with the parts %j',
  (parts) => expect(decodeCursor('readings', encodeCursor('readings', parts), TYPES)).toBeUndefined(),
);
