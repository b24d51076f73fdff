import { FOLDER } from '../folders/folder.js';
import { READING } from '../readings/reading.js';
import { TrackedTypes } from './tracked.js';

it.each([
  [FOLDER, READING],
  [READING, FOLDER],
])('puts a type after those that it refers to, whichever is registered first', (first, second) => {
  const types = new TrackedTypes();
  types.add(first as never);
  types.add(second as never);
  expect(types.all.map(({ type }) => type)).toEqual(['folder', 'reading']);
});
