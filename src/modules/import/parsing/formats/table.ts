import type { Warnings } from '../../warnings.js';
import type { CsvRecord } from '../csv.js';
import { lineBreaksIn } from '../encoding.js';

export interface TableHeader extends CsvRecord {
  /** By the folder's path in lower case, with a line break between its names. */
  folderDescriptions?: Map<string, string>;
}

/** What every format's parser returns. */
export interface Table {
  header: TableHeader;
  records: CsvRecord[];
}

/** One item of a tagged format, such as a RIS reference: its values by tag. */
export interface TaggedItem {
  line: number;
  values: Map<string, string>;
  /** The values as the second release read them. See `CsvRecord.formerCells`. */
  former?: Map<string, string>;
}

const MAX_TAGS = 300;

/** Turns tagged items into a table with a column for each tag. */
export function tableOf(items: TaggedItem[], warnings: Warnings): Table {
  const indexes = new Map<string, number>();
  const records = items.map(({ line, values, former = values }): CsvRecord => {
    const cells: string[] = [];
    for (const [tag, value] of values) {
      if (!indexes.has(tag) && indexes.size < MAX_TAGS) indexes.set(tag, indexes.size);
      const index = indexes.get(tag);
      if (index === undefined)
        warnings.add(line, tag, `It was left out. A file may have ${MAX_TAGS} different fields.`);
      else cells[index] = value;
    }
    const record = { line, cells };
    if (former === values || [...values].every(([tag, value]) => former.get(tag) === value)) return record;
    return { ...record, formerCells: Array.from(indexes.keys(), (tag) => former.get(tag) ?? '') };
  });
  return { header: { line: 0, cells: [...indexes.keys()] }, records };
}

/** Cuts a text before each line that matches, and gives the line at which each piece starts. */
export function* splitBefore(text: string, start: RegExp): Generator<{ text: string; line: number }> {
  let [from, line] = [0, 1];
  for (const end of [...Array.from(text.matchAll(start), ({ index }) => index), text.length]) {
    const piece = text.slice(from, end);
    if (piece !== '') yield { text: piece, line };
    line += lineBreaksIn(piece);
    from = end;
  }
}
