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

/**
 * The postings of one block as they arrive, each as its term's place and its code. An array for each term would
 * keep the garbage collector busy for the whole of an import.
 */
class Block {
  readonly places = new Map<string, number>();
  /** By place. */
  private readonly counts: number[] = [];
  private readonly lastCodes: number[] = [];
  private postings = new Uint32Array(16);
  private length = 0;

  add(code: number, terms: string[]): void {
    const { places, counts, lastCodes } = this;
    for (const term of terms) {
      let place = places.get(term);
      if (place === undefined) places.set(term, (place = counts.push(0) - 1));
      else if (lastCodes[place] === code) continue;
      lastCodes[place] = code;
      counts[place] = (counts[place] ?? 0) + 1;
      if (this.length === this.postings.length) this.grow();
      this.postings[this.length++] = place;
      this.postings[this.length++] = code;
    }
  }

  /** Gives each term's codes, by sorting all of them into one text. */
  sorted(): (term: string) => string {
    const { places, counts, postings } = this;
    let total = 0;
    const ends = Uint32Array.from(counts, (count) => (total += count) - count);
    const bytes = Buffer.allocUnsafe(2 * total);
    for (let at = 0; at < this.length; at += 2) {
      const place = postings[at] ?? 0;
      const end = ends[place] ?? 0;
      bytes.writeUInt16LE(postings[at + 1] ?? 0, 2 * end);
      ends[place] = end + 1;
    }
    const text = bytes.toString('utf16le');
    return (term) => {
      const place = places.get(term) ?? 0;
      return text.slice(ends[place - 1] ?? 0, ends[place]);
    };
  }

  private grow(): void {
    const larger = new Uint32Array(4 * this.length);
    larger.set(this.postings);
    this.postings = larger;
  }
}

/** Collects postings by block and term, so that each row is written once. */
export class Postings {
  private readonly blocks = new Map<number, Block>();
  /** The terms that were given, and the rows that they make. */
  size = 0;
  rowCount = 0;

  /** A term may be given more than once. */
  add(number: number, terms: string[]): void {
    const block = this.blocks.get(blockOf(number)) ?? new Block();
    const before = block.places.size;
    block.add(codeOf(number), terms);
    this.size += terms.length;
    this.rowCount += block.places.size - before;
    if (block.places.size > 0) this.blocks.set(blockOf(number), block);
  }

  get blockNumbers(): number[] {
    return [...this.blocks.keys()];
  }

  /** In the order of the table's key, in which they are fastest to write. */
  *rows(blocks = this.blockNumbers): Generator<PostingsRow> {
    for (const block of blocks) {
      const own = this.blocks.get(block) ?? new Block();
      const postingsOf = own.sorted();
      for (const term of [...own.places.keys()].sort()) yield { block, term, postings: postingsOf(term) };
    }
  }
}
