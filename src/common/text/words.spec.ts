import { termsOf, termsOfReading } from './terms.js';
import { readableUrl, spellingsOf, termsOfPart, WORD } from './words.js';

// These values are stored in the search index. A change to one needs a migration.

it.each([
  ["don't stop, ever", ["don't", 'stop', 'ever']],
  ['c++ and c#, 2+2', ['c++', 'and', 'c#', '2', '2']],
  ['j. r. r. tolkien', ['j. r. r', 'tolkien']],
  ['tea ☕ ©', ['tea', '☕']],
])('finds the words of %s', (text, words) => expect(text.match(WORD)).toEqual(words));

it.each([
  ['Café', ['cafe']],
  ['Gödel', ['godel', 'goedel']],
  ['Straße', ['strasse']],
  ['カタカナ', ['かたかな']],
  ['١٩٨٤', ['1984']],
])('spells %s as %j', (text, spellings) => expect(spellingsOf(text)).toEqual(spellings));

it.each([
  ['The Hobbit 2', ['the', 'hobbit', '2']],
  ['Spider-Man', ['spider', 'man', 'spiderman']],
  ['C++', ['c++', 'c']],
  ['War & Peace', ['and', 'war', 'peace']],
  ['红楼梦', ['红楼梦', '楼梦', '梦']],
  ['الكتاب', ['الكتاب', 'كتاب']],
  ['?!', []],
])('indexes %s under %j', (text, terms) => expect(termsOf(text)).toEqual(terms));

it('cuts a term to fit its column', () =>
  expect(termsOfPart('я'.repeat(300), () => [])).toEqual(['я'.repeat(125)]));

it('reads a URL as a browser shows it', () =>
  expect(readableUrl('https://www.xn--bcher-kva.example/caf%C3%A9')).toBe('bücher.example/café'));

it("indexes each of a reading's texts, and its ISBN apart from numbers", () => {
  const reading = {
    title: 'Dune',
    authors: ['Herbert'],
    url: 'https://sand',
    notes: 'Spice',
    isbn: '9780441172719',
  };
  expect(termsOfReading(reading)).toEqual(['dune', 'herbert', 'sand', 'spice', '#9780441172719']);
});
