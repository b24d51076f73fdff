import { entryTypeIn } from './entry-types.js';
import { asMarkup, type Reference } from './reference.js';

export function toRis(reference: Reference, key: string): string {
  const { pages, pageRange, isbn, abstract } = reference;
  const type = entryTypeIn('ris', reference.entryType);
  const isBook = type === 'BOOK';
  const [, start = pageRange, end = ''] = /^(\w+)–(\w+)$/.exec(pageRange) ?? [];
  // In a book, a number in SP without an EP is how many pages it has.
  const countsPages = isBook && !pageRange && /^\d+$/.test(pages);
  const tags: Record<string, string | string[]> = {
    TY: type,
    ID: key,
    AU: reference.authors.map(asMarkup),
    ED: reference.editors.map(asMarkup),
    TI: asMarkup(reference.title),
    BT: isBook ? '' : reference.booktitle,
    JF: asMarkup(reference.journal),
    T3: reference.series,
    ET: reference.edition,
    PY: reference.year,
    VL: reference.volume,
    IS: reference.issue,
    SP: countsPages ? pages : start,
    EP: isBook && /^\d+$/.test(pageRange) ? pageRange : end,
    U1: pages && !countsPages ? `${pages} pages` : '',
    PB: asMarkup(reference.publisher || reference.school || reference.institution),
    CY: reference.address,
    LA: reference.language,
    SN: isbn || (/BOOK|CHAP/.test(type) ? '' : reference.issn),
    DO: reference.doi,
    UR: reference.url,
    KW: reference.keywords.map(asMarkup),
    AB: abstract && asMarkup(abstract).split('\n'),
    ER: [''],
  };
  return Object.entries(tags)
    .flatMap(([tag, values]) =>
      values === '' ? [] : [values].flat().map((value) => `${tag}  - ${value}\r\n`),
    )
    .join('');
}
