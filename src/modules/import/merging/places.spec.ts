import { placesFor } from './places.js';

const _ = undefined;

it.each([
  ['an empty folder', [_, _, _], [], [1, 2, 3]],
  ["after another list's readings", [_, _], [7, 3], [8, 9]],
  ['before, between and after', [_, _, 1, _, _, _, 2, _], [1, 2], [-1, 0, 1, 1.25, 1.5, 1.75, 2, 3]],
  ['past no reading that the file lacks', [_, 2, _, 6, _], [1, 2, 3, 6, 9], [1.5, 2, 2.5, 6, 10]],
  ['after the row above, where the reader has reordered', [5, _, 1], [1, 5], [5, 6, 1]],
  ['between the largest numbers', [-1e308, _, 1e308], [-1e308, 1e308], [-1e308, 0, 1e308]],
])('places rows: %s', (_name, rows, taken, places) => {
  expect(placesFor(rows, taken)).toEqual(places);
});
