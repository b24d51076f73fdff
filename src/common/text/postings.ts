// The stored form of the search index: a row for each term and block of numbers, with one character for
// each reading or post in it. Text can be appended to in SQL, and is three bytes a number at most.

/** Wider blocks make an import faster, and make one edit rewrite more. */
export const BLOCK_SIZE = 8192;
/** Codes start above the characters that SQL has to escape. */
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
 * The postings of one block, as pairs of a term index and a code in one typed array. An array for each term would
 * keep the garbage collector busy throughout an import.
 */
class Block {
  readonly termIndexes = new Map<string, number>();
  /** By term index. */
  private readonly counts: number[] = [];
  private readonly lastCodes: number[] = [];
  private postings = new Uint32Array(16);
  private length = 0;

  add(code: number, terms: string[]): void {
    const { termIndexes, counts, lastCodes } = this;
    for (const term of terms) {
      let termIndex = termIndexes.get(term);
      if (termIndex === undefined) termIndexes.set(term, (termIndex = counts.push(0) - 1));
      else if (lastCodes[termIndex] === code) continue;
      lastCodes[termIndex] = code;
      counts[termIndex] = (counts[termIndex] ?? 0) + 1;
      if (this.length === this.postings.length) this.grow();
      this.postings[this.length++] = termIndex;
      this.postings[this.length++] = code;
    }
  }

  /** Groups the codes by term with a counting sort, and returns a function that gives a term's postings. */
  sorted(): (term: string) => string {
    const { termIndexes, counts, postings } = this;
    let total = 0;
    const ends = Uint32Array.from(counts, (count) => (total += count) - count);
    const bytes = Buffer.allocUnsafe(2 * total);
    for (let at = 0; at < this.length; at += 2) {
      const termIndex = postings[at] ?? 0;
      const end = ends[termIndex] ?? 0;
      bytes.writeUInt16LE(postings[at + 1] ?? 0, 2 * end);
      ends[termIndex] = end + 1;
    }
    const text = bytes.toString('utf16le');
    return (term) => {
      const termIndex = termIndexes.get(term) ?? 0;
      return text.slice(ends[termIndex - 1] ?? 0, ends[termIndex]);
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
  /** `size` counts the terms that were added, and `rowCount` the rows that they make. */
  size = 0;
  rowCount = 0;

  /** A term may be given more than once. */
  add(number: number, terms: string[]): void {
    const block = this.blocks.get(blockOf(number)) ?? new Block();
    const before = block.termIndexes.size;
    block.add(codeOf(number), terms);
    this.size += terms.length;
    this.rowCount += block.termIndexes.size - before;
    if (block.termIndexes.size > 0) this.blocks.set(blockOf(number), block);
  }

  get blockNumbers(): number[] {
    return [...this.blocks.keys()];
  }

  /** In the order of the table's key, in which they are fastest to write. */
  *rows(blocks = this.blockNumbers): Generator<PostingsRow> {
    for (const block of blocks) {
      const own = this.blocks.get(block) ?? new Block();
      const postingsOf = own.sorted();
      for (const term of [...own.termIndexes.keys()].sort())
        yield { block, term, postings: postingsOf(term) };
    }
  }
}
