import type { Problem } from '../../../common/problems/problem.js';
import { markIn, MARKS } from './signatures.js';
import { MAX_ROWS, tooManyRows } from '../errors.js';

/** Leaves room for rows above the header, and for the header of each file that was joined. */
const SLACK = 100;
const START_LENGTH = 64 * 1024;
const [LINE_FEED, RETURN, SPACE, QUOTE] = [10, 13, 32, 34];
const IS_DELIMITER = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number('\t,;|'.includes(String.fromCharCode(byte))),
);

/** Refuses a file that surely has too many rows while it is still arriving. The exact count comes later. */
export class RowWatch {
  private start = '';
  private reading: RegExp | undefined;
  private isBinary = false;
  private rows = 0;
  private place: 'cell start' | 'bare' | 'quoted' | 'after quote' = 'cell start';
  private hasText = false;

  take(part: Buffer): Problem | undefined {
    if (this.start.length < START_LENGTH) {
      this.start += part.toString('latin1', 0, START_LENGTH);
      if (this.start.length >= START_LENGTH) this.recognise();
    }
    if (this.reading) this.rows += part.toString('latin1').match(this.reading)?.length ?? 0;
    else if (!this.isBinary) this.countRows(part);
    return this.rows > MAX_ROWS + SLACK ? tooManyRows() : undefined;
  }

  private recognise(): void {
    const marked = markIn(this.start);
    this.reading = marked && MARKS[marked.kind].reading;
    // A workbook, or UTF-16.
    this.isBinary = this.start.includes('\0');
    if (this.reading ?? this.isBinary) this.rows = 0;
  }

  private countRows(part: Buffer): void {
    let { place, hasText } = this;
    for (let index = 0; index < part.length; index++) {
      const byte = part[index] ?? 0;
      if (byte === QUOTE && place !== 'bare') place = place === 'quoted' ? 'after quote' : 'quoted';
      else if (place === 'quoted') hasText ||= byte > SPACE;
      else if (byte === LINE_FEED || byte === RETURN) {
        if (hasText) this.rows++;
        place = 'cell start';
        hasText = false;
      } else if (IS_DELIMITER[byte]) place = 'cell start';
      else if (byte > SPACE) {
        place = 'bare';
        hasText = true;
      }
    }
    Object.assign(this, { place, hasText });
  }
}
