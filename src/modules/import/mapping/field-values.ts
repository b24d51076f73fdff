import { bareIsbn, findIsbn } from '../../../common/text/isbn.js';
import { ruleOf } from '../../../platform/validation/field.js';
import type { Rule } from '../../../platform/validation/rule.js';
import { ReadingFields } from '../../readings/reading.js';
import type { Column } from './column-mapping.js';
import type { CellText, RowCells } from './row-cells.js';

// These functions get one field from a row. They return null if the cell is empty, and undefined if it is
// damaged or the column is missing.

const ruleFor = (name: keyof ReadingFields): Rule => ruleOf(ReadingFields, name);
export const RULES = {
  kind: ruleFor('kind'),
  title: ruleFor('title'),
  url: ruleFor('url'),
  about: ruleFor('about'),
  notes: ruleFor('notes'),
  attributes: ruleFor('attributes'),
  positions: ruleFor('positions'),
};

export function checked(
  row: RowCells,
  columns: Column[] | undefined,
  field: 'title' | 'url' | 'about',
): CellText {
  const column = row.best(columns);
  const text = row.text(column);
  return typeof text !== 'string' || row.passes(column, text, RULES[field]) ? text : undefined;
}

/** The cell's first URL, normalised as it will be stored, so that two spellings of a link match. */
export function urlIn(row: RowCells, columns: Column[]): CellText {
  const column = row.best(columns);
  const text = row.text(column);
  if (typeof text !== 'string') return text;
  const next = text.search(/\shttps?:\/\//);
  const url = next < 0 ? text : text.slice(0, next).trimEnd().replace(/[;,]$/, '');
  if (next >= 0) row.leaveOut(column, text.slice(next + 1), 'A reading has one URL.');
  return row.passes(column, url, RULES.url)
    ? (RULES.url.store?.(url as never, null as never) as string)
    : undefined;
}

export function notesIn(row: RowCells, columns: Column<string>[]): CellText {
  let notes: string | undefined;
  let isEmpty = columns.length > 0;
  for (const column of columns) {
    const text = row.value(column);
    isEmpty &&= text === null;
    if (typeof text !== 'string') continue;
    const joined = notes === undefined ? text : `${notes}\n\n${text}`;
    const [fault] = RULES.notes.check(joined);
    if (fault) row.leaveOut(column, text, fault.detail);
    else notes = joined;
  }
  return isEmpty ? null : notes;
}

/** `otherId` is a column that holds another kind of id in this row, and is skipped without a warning. */
export function isbnIn(row: RowCells, columns: Column<string>[], otherId: Column | undefined): CellText {
  let found: string | undefined;
  let isEmpty = columns.length > 0;
  for (const column of columns) {
    const text = column === otherId ? null : row.value(column);
    const isbn = text ? findIsbn(text) : undefined;
    found ??= isbn;
    if (text === null || (text !== undefined && !isbn && bareIsbn(text) === '')) continue;
    isEmpty = false;
    if (text && !isbn)
      row.leaveOut(
        column,
        text,
        'It is not a valid ISBN; a spreadsheet may have rounded it or dropped a zero.',
      );
  }
  return isEmpty ? null : found;
}
