import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { Pacer } from '../../../common/async/pacer.js';
import { chunks } from '../../../common/collections/chunks.js';
import { type Searchable, termsOf, textsOf } from '../../../common/text/terms.js';
import { isbnTerm } from '../../../common/text/words.js';
import type { Library } from '../../../core/libraries/library.js';
import { ReadingsRepository } from '../readings.repository.js';
import { NumberSet } from './number-set.js';
import { phraseTest } from './phrases.js';
import { isMet, type Need, parseQuery, termsIn, type TextSearch } from './query.js';
import { TermsRepository } from './terms.repository.js';

const READINGS_PER_QUERY = 500;

export interface Matches {
  found: NumberSet;
  /** The better matches, in sets from the best down. None is in two. */
  ranks: NumberSet[] | undefined;
}

/** Finds readings by their texts: in the index, and where that cannot tell, by reading the candidates. */
@Injectable()
export class SearchService {
  /** Spares the later pages of a search its work. A stamp names one state of one library, so none is stale. */
  private readonly recent = new LRUCache<string, Matches>({
    maxSize: 8_000_000,
    sizeCalculation: ({ found }, key) => found.limit + 2 * key.length + 500,
  });

  constructor(
    private readonly terms: TermsRepository,
    private readonly readings: ReadingsRepository,
  ) {}

  async find(library: Library, search: TextSearch, ranked: boolean): Promise<Matches> {
    const key = JSON.stringify([library.state.stamp, search.q, search.author, search.isbn, ranked]);
    let matches = this.recent.get(key);
    if (!matches) {
      const found = await this.match(library, search);
      matches = { found, ranks: ranked ? await this.rank(library, search.q ?? '', found) : undefined };
      this.recent.set(key, matches);
    }
    return matches;
  }

  private async match(library: Library, { q, author, isbn }: TextSearch): Promise<NumberSet> {
    const [words, name] = [q, author].map((text) => (text === undefined ? undefined : parseQuery(text)));
    const all = [isbn && { term: isbnTerm(isbn), whole: true }, words?.need, name?.need].filter(
      (need) => typeof need === 'object',
    );
    let found = await this.meet(library, { all }, new NumberSet(library.state.lastNumber, true));
    if (name) {
      const isBy = (one: string): boolean =>
        isMet(name.need, termsOf(one)) && name.phrases.every((phrase) => phraseTest(phrase).isIn(one));
      [found] = await this.sift(library, found, 'titles', [({ authors }) => authors.some(isBy)]);
    }
    const phrases = words?.phrases.map(phraseTest) ?? [];
    if (phrases.length > 0)
      [found] = await this.sift(library, found, 'all', [
        (reading) => phrases.every(({ isIn }) => textsOf(reading).some(isIn)),
      ]);
    return found;
  }

  private rank(library: Library, q: string, found: NumberSet): Promise<NumberSet[]> {
    const [phrase, wholeWords, starts] = [phraseTest(q), parseQuery(q, true).need, parseQuery(q).need];
    return this.sift(library, found, 'titles', [
      ({ title }) => phrase.is(title ?? ''),
      ({ title }) => isMet(wholeWords, termsOf(title ?? '')),
      ({ title, authors }) => isMet(starts, termsOf([title, ...authors].join('\n'))),
    ]);
  }

  private async meet(library: Library, need: Need, among: NumberSet): Promise<NumberSet> {
    if ('term' in need) return this.terms.find(library, need, among);
    if ('any' in need) {
      const found = new NumberSet(among.limit);
      for (const part of need.any) found.unite(await this.meet(library, part, among));
      return found;
    }
    // A longer word is likelier to be rare, and then leaves fewer blocks to look at.
    const lengthOf = (part: Need): number => termsIn(part)[0]?.term.length ?? Infinity;
    const parts = [...new Map(need.all.map((part) => [JSON.stringify(part), part])).values()];
    let found = among;
    for (const part of parts.sort((a, b) => lengthOf(b) - lengthOf(a)))
      found = await this.meet(library, part, found);
    return found;
  }

  /** Puts each candidate into the set of the first test that it passes. */
  private async sift<const Tests extends ((reading: Searchable) => boolean)[]>(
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
