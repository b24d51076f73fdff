import { Pacer } from '../../../common/async/pacer.js';
import type { Problem } from '../../../common/problems/problem.js';
import { fold } from '../../../common/text/fold.js';
import { toIsbn13 } from '../../../common/text/isbn.js';
import { unreadable, SUPPORTED_FORMATS } from '../errors.js';
import { headerScore } from '../sources/detect.js';
import { quoted } from '../warnings.js';
import { type CsvRecord, QuotingError, parseRecords } from './csv.js';

/** The first wins a tie. A file with one column is thus split at tabs, which keeps the commas in its titles. */
const DELIMITERS = ['\t', ';', ',', '|'];
export const HEADER_WITHIN = { bytes: 256 * 1024, records: 50 };

export interface Header extends CsvRecord {
  delimiter: string;
  /** For each cell, its name without case, accents, spaces or symbols. */
  keys: string[];
}

export const columnKey = (name: string): string => fold(name.slice(0, 200)).replace(/[^\p{L}\p{N}]/gu, '');

const MAX_HEADERS_SHOWN = 20;
/** How far down a refusal looks for the header that it lists. */
export const CAPTION_ROWS = 5;

const filled = ({ cells }: CsvRecord): string[] => cells.filter((cell) => cell.trim() !== '');

/** Lists the cells of the likeliest header: the first of the widest rows. */
export function noTitleColumn(records: CsvRecord[]): Problem {
  const [widest] = records.toSorted((a, b) => filled(b).length - filled(a).length || a.line - b.line);
  const names = widest ? filled(widest) : [];
  const shown = [
    ...names.slice(0, MAX_HEADERS_SHOWN).map(quoted),
    ...(names.length > MAX_HEADERS_SHOWN ? ['…'] : []),
  ];
  return unreadable(
    `There is no title column${shown.length > 0 ? ` among ${shown.join(', ')}` : ''}. Give a sheet a header row with a column named "Title" or "ISBN". ${SUPPORTED_FORMATS}`,
    widest?.line,
  );
}

/** Picks the row that looks most like a header among the first rows, so that a caption above it is skipped. */
export function bestHeader(records: CsvRecord[]): (CsvRecord & { keys: string[]; rank: number }) | undefined {
  const first = records.find(({ cells }) => cells.some((cell) => cell.trim() !== ''));
  const ranked = records.slice(0, HEADER_WITHIN.records).flatMap((record) => {
    const keys = record.cells.map(columnKey);
    const points = headerScore(keys, record === first);
    return points > 0 ? { ...record, keys, rank: points * 1e6 + keys.filter(Boolean).length } : [];
  });
  // A barcode scanner may write no header.
  if (first?.cells.length === 1 && toIsbn13(first.cells.join().trim()))
    ranked.push({ line: 0, cells: ['ISBN'], keys: ['isbn'], rank: 1 });
  return ranked.sort((a, b) => b.rank - a.rank)[0];
}

/** Finds the header and the delimiter together: tries each delimiter, and keeps the one with the best header. */
export async function findHeader(bytes: Buffer): Promise<Header> {
  let best: (Header & { rank: number }) | undefined;
  let unclosed: QuotingError | undefined;
  const firstRows: CsvRecord[] = [];
  const pacer = new Pacer();
  for (const delimiter of DELIMITERS) {
    await pacer.pace();
    const records: CsvRecord[] = [];
    const collect = (record: CsvRecord): boolean => records.push(record) < HEADER_WITHIN.records;
    await parseRecords(bytes.subarray(0, HEADER_WITHIN.bytes), delimiter, 'lenient', collect).catch(
      (error: unknown) => {
        if (!(error instanceof QuotingError)) throw error;
        if (records.length === 0 && delimiter === ',') unclosed = error;
      },
    );
    firstRows.push(...records.slice(0, CAPTION_ROWS));
    const header = bestHeader(records);
    if (header && header.rank > (best?.rank ?? 0)) best = { ...header, delimiter };
  }
  if (best) return best;
  if (bytes.toString('utf8', 0, 1000).trim() === '') throw unreadable('The file is empty.');
  throw unclosed?.toProblem() ?? noTitleColumn(firstRows);
}
