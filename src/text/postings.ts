// The stored form of the search index: a row for each term and block of reading numbers, with one character for
// each reading in it. Text can be appended to in SQL, and is three bytes a reading at most.

/** Wider blocks make an import faster, and make one edit rewrite more. */
export const BLOCK_SIZE = 8192;
/** Past the characters that SQL has to escape. */
const FIRST_CODE = 0x100;

export const blockOf = (number: number): number => Math.floor(number / BLOCK_SIZE);
const codeOf = (number: number): number => FIRST_CODE + (number % BLOCK_SIZE);
export const numberAt = (block: number, postings: string, index: number): number =>
  block * BLOCK_SIZE + postings.charCodeAt(index) - FIRST_CODE;

export interface PostingsRow {
  block: number;
  term: string;
  postings: string;
}

const NONE = -1;

/**
 * Collects postings by block and term, so that each row is written once. Those of one term are a chain through
 * two lists of numbers: an array for each term would keep the garbage collector busy for the whole of an import.
 */
export class Postings {
  /** Each term's place in `latest`. */
  private readonly blocks = new Map<number, Map<string, number>>();
  private readonly latest: number[] = [];
  private readonly codes: number[] = [];
  private readonly previous: number[] = [];

  get size(): number {
    return this.codes.length;
  }

  get rowCount(): number {
    return this.latest.length;
  }

  /** A term may be given more than once. */
  add(number: number, terms: Iterable<string>): void {
    const { latest, codes, previous } = this;
    const places = this.blocks.get(blockOf(number)) ?? new Map<string, number>();
    const [code, first] = [codeOf(number), codes.length];
    for (const term of terms) {
      let place = places.get(term);
      if (place === undefined) places.set(term, (place = latest.push(NONE) - 1));
      const before = latest[place] ?? NONE;
      if (before >= first) continue;
      previous.push(before);
      latest[place] = codes.push(code) - 1;
    }
    if (places.size > 0) this.blocks.set(blockOf(number), places);
  }

  get blockNumbers(): number[] {
    return [...this.blocks.keys()];
  }

  /** In the order of the table's key, in which they are fastest to write. */
  *rows(blocks = this.blockNumbers): Generator<PostingsRow> {
    for (const block of blocks) {
      const places = this.blocks.get(block) ?? new Map<string, number>();
      for (const term of [...places.keys()].sort())
        yield { block, term, postings: this.chainFrom(this.latest[places.get(term) ?? NONE]) };
    }
  }

  private chainFrom(last = NONE): string {
    const codes: number[] = [];
    for (let at = last; at !== NONE; at = this.previous[at] ?? NONE) codes.push(this.codes[at] ?? 0);
    return String.fromCharCode(...codes.reverse());
  }
}
