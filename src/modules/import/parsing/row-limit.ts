import type { Problem } from '../../../common/problems/problem.js';
import { findSignature, SIGNATURES } from './signatures.js';
import { MAX_ROWS, tooManyRows } from '../errors.js';

/** Leaves room for rows above the header, and for the header of each file that was joined. */
const SLACK = 100;
const START_LENGTH = 64 * 1024;
const [LINE_FEED, RETURN, SPACE, QUOTE] = [10, 13, 32, 34];
const IS_DELIMITER = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number('\t,;|'.includes(String.fromCharCode(byte))),
);

/** Refuses a file that surely has too many rows while it is still arriving. The exact count comes later. */
export class RowLimit {
  private start = '';
  private itemStart: RegExp | undefined;
  private isBinary = false;
  private rows = 0;
  private state: 'cell start' | 'bare' | 'quoted' | 'after quote' = 'cell start';
  private hasText = false;

  take(part: Buffer): Problem | undefined {
    if (this.start.length < START_LENGTH) {
      this.start += part.toString('latin1', 0, START_LENGTH);
      if (this.start.length >= START_LENGTH) this.detectFormat();
    }
    if (this.itemStart) this.rows += part.toString('latin1').match(this.itemStart)?.length ?? 0;
    else if (!this.isBinary) this.countRows(part);
    return this.rows > MAX_ROWS + SLACK ? tooManyRows() : undefined;
  }

  private detectFormat(): void {
    const detected = findSignature(this.start);
    this.itemStart = detected && SIGNATURES[detected.kind].itemStart;
    // A workbook, or UTF-16.
    this.isBinary = this.start.includes('\0');
    if (this.itemStart ?? this.isBinary) this.rows = 0;
  }

  private countRows(part: Buffer): void {
    let { state, hasText } = this;
    for (let index = 0; index < part.length; index++) {
      const byte = part[index] ?? 0;
      if (byte === QUOTE && state !== 'bare') state = state === 'quoted' ? 'after quote' : 'quoted';
      else if (state === 'quoted') hasText ||= byte > SPACE;
      else if (byte === LINE_FEED || byte === RETURN) {
        if (hasText) this.rows++;
        state = 'cell start';
        hasText = false;
      } else if (IS_DELIMITER[byte]) state = 'cell start';
      else if (byte > SPACE) {
        state = 'bare';
        hasText = true;
      }
    }
    Object.assign(this, { state, hasText });
  }
}
