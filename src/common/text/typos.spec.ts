import { areNearlyEqual } from './typos.js';

it.each([
  ['Tdies', 'Tides', true],
  ['The tides of teh Nort Sea', 'The Tides of the North Sea.', true],
  ['Cafe society', 'Café Society', true],
  ['Tides', 'Dunes', false],
  ['Tides', 'Tides and dunes', false],
  ['A history of tides, part I', 'A history of tides, part II', false],
  ['Annual report for 2019', 'Annual report for 2018', false],
  ['On vitamin B in fish', 'On vitamin D in fish', false],
  ['Go', 'Io', false],
  ['', '', false],
])('compares %j with %j', (a, b, expected) => {
  expect([areNearlyEqual(a, b), areNearlyEqual(b, a)]).toEqual([expected, expected]);
});
