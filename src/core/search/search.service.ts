import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { Pacer } from '../../common/async/pacer.js';
import {
  isDigest,
  keyTerm,
  memberTerm,
  unindexedListTerm,
  valueTerm,
} from '../../common/text/attribute-terms.js';
import { TERM_PREFIXES } from '../../common/text/documents.js';
import type { Library } from '../libraries/library.js';
import { NumberSet } from './number-set.js';
import { phraseMatcher } from './phrases.js';
import { type Expression, parseQuery, termsIn } from './query.js';
import type { Batches, Corpus } from './searchable.repository.js';
import { TermsRepository } from './terms.repository.js';
import { predicateOf, type Where } from './where.js';

export interface Matches {
  found: NumberSet;
  /** The better matches, in disjoint sets from the best down. */
  ranks?: NumberSet[] | undefined;
}

/** What the index knows of a condition. Unless it is `exact`, some of those found may not meet it. */
interface Narrowed {
  found: NumberSet;
  exact: boolean;
}

/** Every number that the library has given out. */
export const everythingIn = ({ state }: Library): NumberSet => new NumberSet(state.lastNumber, true);

/**
 * Finds readings and posts by their words and their attributes. The index gives candidates, which are read only to
 * check what it cannot decide. No method changes the set that it is given.
 */
@Injectable()
export class SearchService {
  private readonly cache = new LRUCache<string, Matches>({
    maxSize: 10_000_000,
    sizeCalculation: ({ found }, key) => found.limit + 2 * key.length + 500,
  });

  constructor(private readonly terms: TermsRepository) {}

  /** Serves the later pages of a search. Every write changes the library's stamp, so no entry is stale. */
  async cached(library: Library, name: string, find: () => Promise<Matches>): Promise<Matches> {
    const key = library.state.stamp + name;
    const matches = this.cache.get(key) ?? (await find());
    this.cache.set(key, matches);
    return matches;
  }

  async withText(library: Library, corpus: Corpus, q: string, among: NumberSet): Promise<NumberSet> {
    const { expression, phrases } = parseQuery(q);
    const candidates = await this.withTerms(library, corpus, expression, among);
    if (phrases.length === 0) return candidates;
    const matchers = phrases.map(phraseMatcher);
    const [found] = await classify(corpus.textsOf(library, candidates), among.limit, [
      ({ texts }) => matchers.every(({ isIn }) => texts.some(isIn)),
    ]);
    return found;
  }

  async withTerms(
    library: Library,
    corpus: Corpus,
    expression: Expression,
    among: NumberSet,
  ): Promise<NumberSet> {
    if ('term' in expression)
      return this.terms.find(
        library,
        { ...expression, term: TERM_PREFIXES[corpus.kind] + expression.term },
        among,
      );
    if ('any' in expression) {
      const found = new NumberSet(among.limit);
      for (const part of expression.any) found.union(await this.withTerms(library, corpus, part, among));
      return found;
    }
    // A longer word is likelier to be rare, and then leaves fewer blocks to look at.
    const lengthOf = (part: Expression): number => termsIn(part)[0]?.term.length ?? Infinity;
    const parts = [...new Map(expression.all.map((part) => [JSON.stringify(part), part])).values()];
    let found = among;
    for (const part of parts.sort((a, b) => lengthOf(b) - lengthOf(a)))
      found = await this.withTerms(library, corpus, part, found);
    return found;
  }

  /** `read` may leave out the candidates that the list's other filters rule out. */
  async withAttributes(
    library: Library,
    corpus: Corpus,
    conditions: Where[],
    among: NumberSet,
    read = (candidates: NumberSet) => corpus.attributesOf(library, candidates),
  ): Promise<NumberSet> {
    let candidates = among;
    const undecided: Where[] = [];
    for (const where of conditions) {
      const { found, exact } = await this.narrow(library, corpus, where, candidates);
      candidates = found;
      if (!exact) undecided.push(where);
    }
    if (undecided.length === 0) return candidates;
    const predicates = undecided.map(predicateOf);
    const [found] = await classify(read(candidates), among.limit, [
      ({ attributes }) => {
        const values = attributes.parse();
        return predicates.every((predicate) => predicate(values));
      },
    ]);
    return found;
  }

  private async narrow(library: Library, corpus: Corpus, where: Where, among: NumberSet): Promise<Narrowed> {
    const having = async (term: string): Promise<Narrowed> => ({
      found: await this.withTerms(library, corpus, { term, whole: true }, among),
      exact: !isDigest(term),
    });
    const lacking = async (term: string): Promise<Narrowed> =>
      isDigest(term)
        ? { found: among, exact: false }
        : { found: among.without((await having(term)).found), exact: true };
    switch (where.operator) {
      case undefined:
        return having(keyTerm(where.key));
      case '!':
        return lacking(keyTerm(where.key));
      case '=':
        return having(valueTerm(where.key, where.value));
      case '!=':
        return lacking(valueTerm(where.key, where.value));
      case 'contains': {
        const [{ found, exact }, unindexed] = await Promise.all([
          having(memberTerm(where.key, where.value)),
          having(unindexedListTerm(where.key)),
        ]);
        return { found: found.union(unindexed.found), exact: exact && unindexed.found.isEmpty };
      }
      default:
        // No database orders texts as Carrel does, so a range is checked here.
        return { ...(await having(keyTerm(where.key))), exact: false };
    }
  }
}

/** Puts each row into the set of the first test that it passes. */
export async function classify<Values>(
  batches: Batches<Values>,
  limit: number,
  tests: ((row: Values) => boolean)[],
): Promise<[NumberSet, ...NumberSet[]]> {
  const sets = tests.map(() => new NumberSet(limit));
  const pacer = new Pacer();
  for await (const rows of batches) {
    for (const row of rows) {
      sets[tests.findIndex((test) => test(row))]?.add(row.number);
      if (pacer.isDue) await pacer.pace();
    }
  }
  return sets as [NumberSet, ...NumberSet[]];
}
