import { Readable } from 'node:stream';
import { CsvError, type Options, Parser } from 'csv-parse';
import { Pacer } from '../../../common/async/pacer.js';
import { unreadable } from '../errors.js';
import { lineBreaksIn } from './encoding.js';

/**
 * `strict` is RFC 4180. `lenient` also takes quotes inside a cell that was not quoted, as people type them.
 * `untrimmed` is strict, and keeps the spaces before a cell. Under `none` a quote is a character like any other.
 */
export type Quoting = 'strict' | 'untrimmed' | 'lenient' | 'none';

export interface CsvRecord {
  cells: string[];
  /** Where it starts in the file. */
  line: number;
  /** The cells as version 2 of the rules parsed them, if they differ. They find the reading that it made. */
  formerCells?: string[] | undefined;
}

/** The file's quotes are invalid in this `Quoting` mode. The caller may try a more lenient one. */
export class QuotingError extends Error {
  constructor(readonly line: number) {
    super('misplaced quote');
  }

  toProblem(): Error {
    return unreadable(
      'A quote is opened and not closed. Close it, and double any quote inside a quoted cell.',
      this.line,
    );
  }
}

const SLICE_BYTES = 8 * 1024;
/** A line of nothing but separators would otherwise become millions of cells. */
const MAX_COLUMNS = 20_000;

/** Calls `onRecord` with each record until it returns false. */
export async function parseRecords(
  bytes: Buffer,
  delimiter: string,
  quoting: Quoting,
  onRecord: (record: CsvRecord) => boolean,
): Promise<void> {
  let line = 1;
  const stop = new AbortController();
  const options: Options = {
    delimiter,
    record_delimiter: ['\r\n', '\n', '\r'],
    quote: quoting === 'none' ? false : '"',
    relax_quotes: quoting === 'lenient',
    relax_column_count: true,
    ignore_last_delimiters: MAX_COLUMNS,
    // Lets a quoted cell follow ", ". A tab is white space too, but as the delimiter it must not be skipped.
    ltrim: delimiter !== '\t' && quoting !== 'untrimmed',
  };
  const parser = new RecordParser(options, (cells) => {
    if (stop.signal.aborted) return;
    if (quoting === 'lenient' && cells.some((cell) => hasUnclosedQuote(cell, delimiter)))
      throw new QuotingError(line);
    if (!onRecord({ cells: quoting === 'lenient' ? cells.map(unquoted) : cells, line })) stop.abort();
    line += cells.reduce((lines, cell) => lines + lineBreaksIn(cell), 1);
  });
  try {
    await Readable.from(slices(bytes, stop.signal)).pipe(parser).toArray();
  } catch (error) {
    if (!stop.signal.aborted) throw error instanceof CsvError ? new QuotingError(line) : error;
  }
}

/**
 * Passes on each record synchronously, so that the line count is right when an error occurs. The option
 * `on_record` would too, but it builds an info object for every record, which is slow.
 */
class RecordParser extends Parser {
  constructor(
    options: Options,
    private readonly onCells: (cells: string[]) => void,
  ) {
    super(options);
  }

  override push(cells: string[] | null): boolean {
    if (cells === null) return super.push(null);
    try {
      if (!this.destroyed) this.onCells(cells);
    } catch (error) {
      this.destroy(error as Error);
    }
    return true;
  }
}

/**
 * Detects a cell whose quote was never closed: it swallows line breaks, up to the opening quote of a later
 * cell.
 */
function hasUnclosedQuote(cell: string, delimiter: string): boolean {
  const swallowed = cell.startsWith('"') ? cell.slice(1, Math.max(1, cell.indexOf('"', 1))) : '';
  return (
    /[\r\n]/.test(swallowed) &&
    [delimiter, '\r', '\n', '='].includes(swallowed.slice(-4).replace(/ +$/, '').slice(-1))
  );
}

/** A space after its closing quote makes the parser keep a cell's quotes. */
function unquoted(cell: string): string {
  const trimmed = cell.trimEnd();
  return trimmed !== cell && trimmed.length > 1 && trimmed.startsWith('"') && trimmed.endsWith('"')
    ? trimmed.slice(1, -1)
    : cell;
}

async function* slices(bytes: Buffer, stop: AbortSignal): AsyncGenerator<Buffer> {
  const pacer = new Pacer();
  for (let start = 0; start < bytes.length && !stop.aborted; start += SLICE_BYTES) {
    yield bytes.subarray(start, start + SLICE_BYTES);
    await pacer.pace();
  }
}
