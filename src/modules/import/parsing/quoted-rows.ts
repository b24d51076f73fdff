import { MAX_ROWS } from '../errors.js';
import { parseRecords, QuotingError } from './csv.js';

// A spreadsheet that expects semicolons takes each row of a file with commas for one cell. It then saves a
// row that has quotes as `"Emma,""Austen, Jane"""`, and may pad every row with semicolons.

/** A row that starts with a quoted cell, in which another cell is quoted. */
const QUOTED_ROW = /^"(?:[^"\r\n]*,""|""[^"\r\n]*"",\S)/m;

export const hasQuotedRow = (bytes: Buffer): boolean => QUOTED_ROW.test(bytes.toString('latin1'));

/** The file as it was before such a spreadsheet saved it, line for line. Undefined if none can have. */
export async function unquoteRows(bytes: Buffer): Promise<Buffer | undefined> {
  const restored = Buffer.alloc(bytes.length + 1);
  let length = 0;
  try {
    await parseRecords(bytes, ';', 'untrimmed', ({ cells }) => {
      const row = cells.slice(0, cells.findLastIndex(Boolean) + 1).join(';');
      length += restored.write(`${row}\n`, length);
      return true;
    });
  } catch (error) {
    if (error instanceof QuotingError) return undefined;
    throw error;
  }
  return restored.subarray(0, length);
}

/** Each row's cells by its line, as far as the file can be read with its rows still in quotes. */
export async function cellsByLine(bytes: Buffer, delimiter: string): Promise<Map<number, string[]>> {
  const rows = new Map<number, string[]>();
  await parseRecords(bytes, delimiter, 'lenient', ({ line, cells }) => {
    if (cells.length === 1 && cells[0]) rows.set(line, cells);
    return rows.size <= MAX_ROWS;
  }).catch((error: unknown) => {
    if (!(error instanceof QuotingError)) throw error;
  });
  return rows;
}
