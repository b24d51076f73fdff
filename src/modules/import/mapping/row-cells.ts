import type { Rule } from '../../../platform/validation/rule.js';
import { unguard } from '../../export/own-format.js';
import type { CsvRecord } from '../parsing/csv.js';
import { quoted, type Warnings } from '../warnings.js';
import type { Column, ColumnMapping } from './column-mapping.js';

const SPREADSHEET_ERROR = /^(#{3,}|#(N\/A|REF!|VALUE!|NAME\?|NUM!|NULL!|DIV\/0!|SPILL!|ERROR!)|Err:5\d\d)$/;

/** Null if the cell is empty, and undefined if it is damaged or there is no such column. */
export type CellText = string | null | undefined;

/** One row's cleaned cells, with methods that warn about their values. */
export class RowCells {
  readonly line: number;
  /** Indexed by `Column.slot`. */
  private readonly texts: CellText[] = [];

  constructor(
    { source, read }: ColumnMapping,
    { cells, line }: CsvRecord,
    private readonly warnings: Warnings,
  ) {
    this.line = line;
    for (const column of read)
      this.texts[column.slot] = this.clean(column, cells[column.slot] ?? '', source.format === 'carrel');
  }

  text(column: Column | undefined): CellText {
    return column && this.texts[column.slot];
  }

  /** The first of these columns that has a value, or else the first. */
  best<Found extends Column>(columns: Found[] = []): Found | undefined {
    return columns.find((column) => this.text(column)) ?? columns[0];
  }

  /** The cell's text after the source's parser for that column. */
  value(column: Column<string>): CellText {
    const text = this.text(column);
    return text ? column.read(text) || null : text;
  }

  allIntact(columns: Column[]): boolean {
    return columns.length > 0 && columns.every((column) => this.text(column) !== undefined);
  }

  warn(column: Column | undefined, detail: string): void {
    this.warnings.add(this.line, column?.name ?? null, detail);
  }

  leaveOut(column: Column | undefined, value: string, reason: string): void {
    this.warn(column, `${quoted(value)} was left out. ${reason}`);
  }

  /** Checks a value against a field's rule, and warns that it was left out if it fails. */
  passes(column: Column | undefined, value: string, rule: Pick<Rule, 'check'>): boolean {
    const [fault] = rule.check(value);
    if (fault) this.leaveOut(column, value, fault.detail);
    return !fault;
  }

  private clean(column: Column, written: string, isCarrelExport: boolean): CellText {
    const exact = isCarrelExport ? unguard(written) : undefined;
    if (exact !== undefined) return exact;
    const text = isCarrelExport ? written.trim() : tidy(written);
    if (!SPREADSHEET_ERROR.test(text)) return text === '' ? null : text;
    this.leaveOut(column, text, 'A spreadsheet wrote it in place of the value.');
    return undefined;
  }
}

function tidy(written: string): string {
  // ="0451524934" is how an export keeps a spreadsheet from reading digits as a number.
  const text = written.trim();
  const wrapped = text.length >= 3 && text.startsWith('="') && text.endsWith('"');
  const inner = wrapped ? text.slice(2, -1).replaceAll('""', '"').trim() : text;
  return inner.replaceAll('\0', '').replace(/\r\n?/g, '\n').trim().toWellFormed().normalize('NFC');
}
