import fc from 'fast-check';
import { neighboursFor, placesFor } from './places.js';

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

it("places rows by their neighbours as it does by all of the folder's positions", () => {
  const place = fc.integer({ min: -9, max: 9 });
  const rows = fc.array(fc.option(place, { nil: undefined, freq: 2 }), { minLength: 1 });
  fc.assert(
    fc.property(rows, fc.array(place), (rows, others) => {
      const all = [...others, ...rows.filter((one) => one !== undefined)].sort((a, b) => a - b);
      const neighbours = neighboursFor(rows).flatMap(
        ({ after, before = Infinity }) =>
          (after === undefined ? all.findLast((one) => one < before) : all.find((one) => one > after)) ?? [],
      );
      expect(placesFor(rows, neighbours)).toEqual(placesFor(rows, all));
    }),
    { seed: 1, numRuns: 1000 },
  );
});
