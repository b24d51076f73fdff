import { withoutSuffixes } from './author-name.js';
import { authorKeyOf } from './sort-key.js';

it.each([
  ['Martin Luther King Jr.', 'King'],
  ['Martin Luther King, Jr.', 'King'],
  ['King, Martin Luther, Jr.', 'King'],
  ['King Jr., Martin Luther', 'King'],
  ['Andre Dubus III', 'Dubus'],
  ['Young AB', 'Young'],
  ['Young A. B.', 'Young'],
  ['Sartre J.-P.', 'Sartre'],
  ['Young AB 3rd', 'Young'],
  ['Толстой Л.Н.', 'Толстой'],
  ['Le Guin, U. K.', 'Le Guin'],
  ['Victor HUGO', 'Hugo'],
  ['UMBERTO ECO', 'Eco'],
  ['Naosuke Ii', 'Ii'],
  ['Jr.', 'Jr.'],
  ['BBC', 'BBC'],
])('sorts %s under %s', (name, family) =>
  expect(authorKeyOf(withoutSuffixes(name), '')).toBe(authorKeyOf(`${family},`, '')),
);
