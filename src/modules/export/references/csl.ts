import { entryTypeIn } from './entry-types.js';
import { personNamed } from './names.js';
import { asMarkup, type Reference } from './reference.js';

function nameOf(name: string): object {
  const person = personNamed(name);
  return person
    ? { family: person.family, given: person.given, suffix: person.suffix }
    : { literal: asMarkup(name) };
}

function dateOf(year: string): object | undefined {
  if (year === '') return undefined;
  return /^-?\d+$/.test(year) ? { 'date-parts': [[Number(year)]] } : { literal: year };
}

export function toCsl(reference: Reference, key: string): string {
  const { authors, editors, keywords, journal, booktitle } = reference;
  const type = entryTypeIn('csl', reference.entryType);
  const texts = {
    title: reference.title,
    'container-title': journal || booktitle,
    'collection-title': reference.series,
    edition: reference.edition,
    volume: reference.volume,
    issue: reference.issue,
    page: reference.pageRange,
    'number-of-pages': reference.pages,
    publisher: reference.publisher || reference.school || reference.institution,
    'publisher-place': reference.address,
    language: reference.language,
    ISSN: reference.issn,
    // Commas part keywords only where there is no semicolon.
    keyword: keywords.some((keyword) => keyword.includes(','))
      ? `${keywords.join('; ')};`
      : keywords.join(', '),
    abstract: reference.abstract,
  };
  const names = authors.length > 0 ? authors : editors;
  // CSL has no place for the order of a name's parts, nor for whether a container is a journal.
  const custom = {
    isInJournal: journal !== '' && !type.startsWith('article') ? true : undefined,
    authors: names.some((name) => personNamed(name)?.isGivenFirst) ? names : undefined,
  };
  const item = {
    id: key,
    'citation-key': key,
    type,
    author: authors.map(nameOf),
    editor: editors.map(nameOf),
    issued: dateOf(reference.year),
    ...Object.fromEntries(Object.entries(texts).map(([name, text]) => [name, asMarkup(text)])),
    ISBN: reference.isbn,
    DOI: reference.doi,
    URL: reference.url,
    custom: Object.values(custom).some(Boolean) ? custom : undefined,
  };
  return JSON.stringify(item, (_name, value: unknown) =>
    value === '' || (Array.isArray(value) && value.length === 0) ? undefined : value,
  );
}
