import { Pacer } from '../../../common/async/pacer.js';
import type { Entry } from '../entry.js';
import { namesNoBook } from '../matching/identity.js';
import { Warnings } from '../warnings.js';
import { warnOfAuthors } from './author-warnings.js';
import { EntryList } from './entry-list.js';
import { EntryReader, type ReadingOptions } from './row-mapper.js';
import { type Column, isPrivate } from './column-mapping.js';
import { RowCells } from './row-cells.js';
import { isBlank, type Sheet } from './sheet.js';

const FOOTER = /^((grand )?totals?:?|```)$/i;
const YES = /^(true|yes|y|x|1|✓|✔|private)$/i;
const SEND_PRIVATE = 'To share it with the group, import with privateNotes=true.';

/**
 * The books of a sheet, each once. With `withFormer`, each also as an earlier version has read it. Takes the
 * sheet's rows away as it goes, to free their memory.
 */
export async function entriesOf(
  sheet: Sheet,
  options: ReadingOptions,
  withFormer: boolean,
): Promise<Entry[]> {
  const { layout, warnings } = sheet;
  await warnOfAuthors(sheet, warnings);
  if (options.withholds) warnOfPrivateColumns(sheet);
  const reader = new EntryReader(layout, options);
  const formerReader =
    withFormer &&
    sheet.former &&
    new EntryReader(sheet.former, { ...options, withholds: false, asFormer: true });
  const unheard = new Warnings();
  const list = new EntryList(warnings, layout.source.links ?? false);
  const pacer = new Pacer();
  const rows = sheet.rows.reverse();
  for (let row = rows.pop(); row; row = rows.pop()) {
    if (pacer.isDue) await pacer.pace();
    const cells = new RowCells(layout, row, warnings);
    const marks = (column: Column): boolean => {
      const text = cells.text(column) ?? '';
      return column.key === 'privacy' ? !/^(public|unlisted|)$/i.test(text) : YES.test(text);
    };
    const [deleted, secret] = [layout.deleted.find(marks), options.withholds && layout.privacy.find(marks)];
    if (deleted) cells.warn(deleted, 'The row is marked as deleted, and was left out.');
    else if (secret) cells.warn(secret, `The row is marked as private, and was left out. ${SEND_PRIVATE}`);
    if (deleted ?? secret) continue;
    const entry = reader.read(cells, row.rest);
    if (formerReader)
      entry.former = formerReader.read(new RowCells(formerReader.layout, row, unheard), row.formerRest);
    if (entry.id === undefined && (namesNoBook(entry.identity) || (rows.length === 0 && isFooter(entry))))
      warnings.add(row.line, null, 'The row names no book, and was left out.');
    else list.add(entry);
  }
  return list.entries;
}

function warnOfPrivateColumns({ layout, rows, warnings }: Sheet): void {
  for (const { slot, name } of [
    ...layout.notes,
    ...layout.attributes.flatMap(({ columns }) => columns),
  ].filter(isPrivate)) {
    const first = rows.find(({ cells }) => !isBlank(cells[slot] ?? ''));
    if (first) warnings.add(first.line, name, `The column is private, and was left out. ${SEND_PRIVATE}`);
  }
}

/** A totals row or the end of a code fence: such a word in the title's or the author's place, and no book beside it. */
function isFooter({ fields }: Entry): boolean {
  return FOOTER.test([fields.title, ...(fields.authors ?? [])].join('').trim());
}
