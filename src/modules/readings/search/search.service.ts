import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { Pacer } from '../../../common/async/pacer.js';
import { chunks } from '../../../common/collections/chunks.js';
import { type Searchable, termsOf, textsOf } from '../../../common/text/terms.js';
import { isbnTerm } from '../../../common/text/words.js';
import type { Library } from '../../../core/libraries/library.js';
import { ReadingsRepository } from '../readings.repository.js';
import { NumberSet } from './number-set.js';
import { phraseMatcher } from './phrases.js';
import { matchesTerms, type Expression, parseQuery, termsIn, type TextSearch } from './query.js';
import { TermsRepository } from './terms.repository.js';

const READINGS_PER_QUERY = 500;

export interface Matches {
  found: NumberSet;
  /** The better matches, in disjoint sets from the best down. */
  ranks: NumberSet[] | undefined;
}

/**
 * Full-text search. The index finds candidates, whose texts are then read to check phrases and authors, and to rank
 * them.
 */
@Injectable()
export class SearchService {
  /**
   * Serves the later pages of a search. The key has the library's stamp, which every write changes, so no entry is
   * stale.
   */
  private readonly cache = new LRUCache<string, Matches>({
    maxSize: 8_000_000,
    sizeCalculation: ({ found }, key) => found.limit + 2 * key.length + 500,
  });

  constructor(
    private readonly terms: TermsRepository,
    private readonly readings: ReadingsRepository,
  ) {}

  async find(library: Library, search: TextSearch, ranked: boolean): Promise<Matches> {
    const key = JSON.stringify([library.state.stamp, search.q, search.author, search.isbn, ranked]);
    let matches = this.cache.get(key);
    if (!matches) {
      const found = await this.match(library, search);
      matches = { found, ranks: ranked ? await this.rank(library, search.q ?? '', found) : undefined };
      this.cache.set(key, matches);
    }
    return matches;
  }

  private async match(library: Library, { q, author, isbn }: TextSearch): Promise<NumberSet> {
    const [words, name] = [q, author].map((text) => (text === undefined ? undefined : parseQuery(text)));
    const all = [isbn && { term: isbnTerm(isbn), whole: true }, words?.expression, name?.expression].filter(
      (expression) => typeof expression === 'object',
    );
    let found = await this.evaluate(library, { all }, new NumberSet(library.state.lastNumber, true));
    if (name) {
      const isBy = (one: string): boolean =>
        matchesTerms(name.expression, termsOf(one)) &&
        name.phrases.every((phrase) => phraseMatcher(phrase).isIn(one));
      [found] = await this.classify(library, found, 'titles', [({ authors }) => authors.some(isBy)]);
    }
    const phrases = words?.phrases.map(phraseMatcher) ?? [];
    if (phrases.length > 0)
      [found] = await this.classify(library, found, 'all', [
        (reading) => phrases.every(({ isIn }) => textsOf(reading).some(isIn)),
      ]);
    return found;
  }

  private rank(library: Library, q: string, found: NumberSet): Promise<NumberSet[]> {
    const [phrase, wholeWords, starts] = [
      phraseMatcher(q),
      parseQuery(q, true).expression,
      parseQuery(q).expression,
    ];
    return this.classify(library, found, 'titles', [
      ({ title }) => phrase.is(title ?? ''),
      ({ title }) => matchesTerms(wholeWords, termsOf(title ?? '')),
      ({ title, authors }) => matchesTerms(starts, termsOf([title, ...authors].join('\n'))),
    ]);
  }

  private async evaluate(library: Library, expression: Expression, among: NumberSet): Promise<NumberSet> {
    if ('term' in expression) return this.terms.find(library, expression, among);
    if ('any' in expression) {
      const found = new NumberSet(among.limit);
      for (const part of expression.any) found.union(await this.evaluate(library, part, among));
      return found;
    }
    // A longer word is likelier to be rare, and then leaves fewer blocks to look at.
    const lengthOf = (part: Expression): number => termsIn(part)[0]?.term.length ?? Infinity;
    const parts = [...new Map(expression.all.map((part) => [JSON.stringify(part), part])).values()];
    let found = among;
    for (const part of parts.sort((a, b) => lengthOf(b) - lengthOf(a)))
      found = await this.evaluate(library, part, found);
    return found;
  }

  /** Puts each candidate into the set of the first test that it passes. */
  private async classify<const Tests extends ((reading: Searchable) => boolean)[]>(
    library: Library,
    candidates: NumberSet,
    texts: 'titles' | 'all',
    tests: Tests,
  ): Promise<{ [Index in keyof Tests]: NumberSet }> {
    const sets = tests.map(() => new NumberSet(candidates.limit));
    const pacer = new Pacer();
    for (const numbers of chunks(candidates.numbers(), READINGS_PER_QUERY)) {
      for await (const readings of this.readings.textsOf(library, numbers, texts)) {
        for (const reading of readings) {
          sets[tests.findIndex((test) => test(reading))]?.add(reading.number);
          await pacer.pace();
        }
      }
    }
    return sets as never;
  }
}
