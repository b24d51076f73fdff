import { oneLine } from '../../../common/text/characters.js';
import { toIsbn13 } from '../../../common/text/isbn.js';
import { isId } from '../../../platform/validation/text-rules.js';
import { readPaths } from '../../export/own-format.js';
import { type Kind, READING_LIMITS } from '../../readings/reading.js';
import { anAuthor } from '../../readings/reading-rules.js';
import type { Entry, EntryFields } from '../entry.js';
import { identityOf } from '../matching/identity.js';
import { quoted } from '../warnings.js';
import { attributesIn } from './attribute-values.js';
import { type DateOrder, parseDate, reasonAgainstDate } from './dates.js';
import { checked, isbnIn, notesIn, objectIn, RULES, urlIn } from './field-values.js';
import { type AttributeColumns, type Column, isPrivate, type Layout } from './column-mapping.js';
import type { CellText, RowCells } from './row-cells.js';
import { type Shelf, Shelves } from './shelves.js';

/** StoryGraph puts an Amazon id or its own in the ISBN's place, which is no damage. */
const OTHER_ID = /^(?![\d.,]+E\+?\d+$)(?![\d-]+X$)[\w-]*[A-Z][\w-]*$/i;

export interface ReadingOptions {
  dateOrder: DateOrder | undefined;
  /** Leaves out what the source marks as private. */
  withholds: boolean;
  /** Takes a URL as the file writes it, as earlier versions did. */
  asFormer?: boolean;
}

/** Turns rows into books. A damaged cell costs its own value, with a warning, and nothing more. */
export class EntryReader {
  private readonly shelves = new Shelves();
  private readonly exact: boolean;
  private readonly openNotes: Column<string>[];
  private readonly attributes: AttributeColumns[];
  private readonly attributeKeys: Set<string>;

  constructor(
    readonly layout: Layout,
    private readonly options: ReadingOptions,
  ) {
    this.exact = layout.source.format === 'carrel';
    const isOpen = (column: Column): boolean => !options.withholds || !isPrivate(column);
    this.openNotes = layout.notes.filter(isOpen);
    this.attributes = layout.attributes.filter(({ columns }) => columns.every(isOpen));
    this.attributeKeys = new Set(this.attributes.map(({ key }) => key));
  }

  read(row: RowCells, rest: string): Entry {
    const { layout } = this;
    const otherId = layout.isbn.find((column) => column.key === 'isbnuid' && isOtherId(row.text(column)));
    const fields: EntryFields = {
      kind: this.kind(row),
      title: checked(row, layout.title, 'title'),
      authors: this.authors(row),
      isbn: isbnIn(row, layout.isbn, otherId),
      url: this.exact || this.options.asFormer ? checked(row, layout.url, 'url') : urlIn(row, layout.url),
      notes: notesIn(row, this.openNotes),
      about: checked(row, layout.carrels.about, 'about'),
    };
    // A title that is too long to keep still tells its book from the others.
    const title = row.text(row.best(layout.title));
    const parts: Parameters<typeof identityOf>[0] = {
      title,
      authors: fields.authors?.join('\n'),
      isbn: fields.isbn,
      url: fields.url,
      otherId: row.text(otherId) ?? (title ? null : fields.notes),
      kind: layout.kind.length > 0 ? (fields.kind ?? 'book') : null,
      rest,
    };
    for (const [part, columns] of layout.variants)
      parts[part] = columns
        .map((column) => row.text(column) ?? '')
        .join('\n')
        .trim();
    const { shelves, hasAllShelves } = this.shelvesOf(row);
    const attributes = objectIn(row, layout.carrels.attributes, 'attributes');
    return {
      line: row.line,
      id: this.id(row),
      identity: identityOf(parts),
      fields,
      withheld: this.withheldIn(row),
      attributes: attributes ?? this.attributesOf(row),
      attributeKeys: attributes ? 'all' : this.attributeKeys,
      positions: objectIn(row, layout.carrels.positions, 'positions'),
      shelves,
      hasAllShelves,
      addedAt: this.addedAt(row),
      exportedAt: row.text(layout.carrels.updatedat?.[0]) ?? undefined,
      former: undefined,
    };
  }

  private attributesOf(row: RowCells): Entry['attributes'] {
    return this.attributes.length > 0
      ? attributesIn(row, this.attributes, this.options.dateOrder)
      : undefined;
  }

  private withheldIn(row: RowCells): Entry['withheld'] {
    if (this.openNotes.length === this.layout.notes.length) return undefined;
    const text = notesIn(row, this.layout.notes.filter(isPrivate));
    return text ? { text, allNotes: notesIn(row, this.layout.notes) ?? text } : undefined;
  }

  private id(row: RowCells): string | undefined {
    const { rowId, format } = this.layout.source;
    const [column] = this.layout.rowId;
    const written = row.text(column);
    if (!rowId || !written) return undefined;
    const text = this.exact ? written : written.replace(/\.0+$/, '');
    const id = this.exact ? text : `${format}-${text}`;
    if (rowId.pattern.test(text) && isId(id)) return id;
    row.warn(column, `${quoted(text)} is not an id, so the book is known by its title and authors.`);
    return undefined;
  }

  private kind(row: RowCells): Kind | undefined {
    const [column] = this.layout.kind;
    const kind = row.text(column)?.toLowerCase();
    return kind && row.passes(column, kind, RULES.kind) ? (kind as Kind) : undefined;
  }

  private authors(row: RowCells): string[] | undefined {
    const columns = this.layout.authors;
    const names: string[] = [];
    let isSound = row.allSound(columns);
    for (const column of columns) {
      const text = row.text(column);
      for (const written of text ? column.read(text) : []) {
        if (names.length > READING_LIMITS.authors) break;
        const name = this.exact ? written : oneLine(written);
        if (!this.exact && (name === '' || names.includes(name))) continue;
        if (row.passes(column, name, anAuthor)) names.push(name);
        else isSound = false;
      }
    }
    if (names.length > READING_LIMITS.authors)
      row.warn(columns[0], `Only the first ${READING_LIMITS.authors} authors were kept.`);
    return names.length > 0 || isSound ? names.slice(0, READING_LIMITS.authors) : undefined;
  }

  private shelvesOf(row: RowCells): Pick<Entry, 'shelves' | 'hasAllShelves'> {
    const { folders, carrels } = this.layout;
    const formerIds = this.exact ? readPaths(row.text(carrels.folderids?.[0]) ?? '') : [];
    const shelves = new Set<Shelf>();
    let hasAllShelves = row.allSound(folders);
    for (const column of folders) {
      const text = row.text(column);
      let index = 0;
      for (const written of text ? column.read(text) : []) {
        const path = this.exact ? written : written.map(oneLine).filter(Boolean);
        if (path.length === 0) continue;
        const shelf = this.shelves.at(row, column, path, formerIds[index++]);
        if (shelf) shelves.add(shelf);
        else hasAllShelves = false;
      }
    }
    return { shelves: [...shelves], hasAllShelves };
  }

  private addedAt(row: RowCells): number | undefined {
    const column = row.best(this.layout.added);
    const text = row.text(column);
    if (!text) return undefined;
    const date = parseDate(text, this.options.dateOrder);
    if (typeof date === 'number') return date;
    row.leaveOut(column, text, reasonAgainstDate(date));
    return undefined;
  }
}

const isOtherId = (text: CellText): boolean =>
  Boolean(text && text.length < 100 && OTHER_ID.test(text) && !toIsbn13(text));
