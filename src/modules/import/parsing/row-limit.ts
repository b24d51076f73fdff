import type { Problem } from '../../../common/problems/problem.js';
import { MAX_ROWS, tooManyRows } from '../errors.js';
import { findSignature, SIGNATURES } from './signatures.js';

/** Allows for rows above the header, and for repeated headers where files were concatenated. */
const SLACK = 100;
const START_LENGTH = 64 * 1024;
const [LINE_FEED, RETURN, SPACE, QUOTE] = [0x0a, 0x0d, 0x20, 0x22];
const [TAB, COMMA, SEMICOLON, BAR] = [0x09, 0x2c, 0x3b, 0x7c];

/** Estimates the rows during the upload, to refuse a file with far too many early. `Sheet` counts them exactly. */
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
    // NUL bytes mean a workbook or UTF-16, whose rows cannot be counted here.
    this.isBinary = this.start.includes('\0');
    if (this.itemStart ?? this.isBinary) this.rows = 0;
  }

  /** A small CSV state machine: a line break ends a row unless it is inside quotes, and empty rows do not count. */
  private countRows(part: Buffer): void {
    for (const byte of part) {
      if (byte === QUOTE && this.state !== 'bare')
        this.state = this.state === 'quoted' ? 'after quote' : 'quoted';
      else if (this.state === 'quoted') this.hasText ||= byte > SPACE;
      else if (byte === LINE_FEED || byte === RETURN) {
        if (this.hasText) this.rows++;
        this.state = 'cell start';
        this.hasText = false;
      } else if (byte === TAB || byte === COMMA || byte === SEMICOLON || byte === BAR)
        this.state = 'cell start';
      else if (byte > SPACE) {
        this.state = 'bare';
        this.hasText = true;
      }
    }
  }
}
