import { addTo } from '../../../common/collections/lists.js';
import { JsonText } from '../../../common/text/json-text.js';
import { READING_LIMITS } from '../../readings/reading.js';
import { attributesOf, type Entry, ENTRY_FIELDS, isEmpty } from '../entry.js';
import {
  conflict,
  withFallback,
  qualifiersAgree,
  MAX_CANDIDATES,
  type Identity,
  isBlankIdentity,
  stableKeyOf,
  standardNumberOf,
  workKeyOf,
  serializeIdentity,
} from '../matching/identity.js';
import type { Warnings } from '../warnings.js';

const groupKeyOf = (identity: Identity): string => (identity.title ? workKeyOf : stableKeyOf)(identity);

/** Collects a file's entries, and merges the rows that describe the same book. */
export class EntryList {
  readonly entries: Entry[] = [];
  private readonly byId = new Map<string, Entry>();
  private readonly byIdentity = new Map<string, Entry>();
  private readonly byWork = new Map<string, Entry[]>();
  private readonly byUrl = new Map<string, Entry>();

  /** With `ofLinks`, rows with the same URL are one reading even if their titles differ. */
  constructor(
    private readonly warnings: Warnings,
    private readonly ofLinks: boolean,
  ) {}

  /** Returns the entry that stands for it in the list. With `isRepeated`, a duplicate needs no warning. */
  add(entry: Entry, isRepeated = false): Entry {
    const { identity } = entry;
    const link = this.byUrl.get(identity.url);
    const earlier = link ?? this.findDuplicate(entry);
    for (const shelf of entry.shelves) shelf.entries.push(earlier ?? entry);
    if (earlier) {
      // The same bookmark in two folders is normal, and needs no warning.
      if (!isRepeated && link?.identity.title !== identity.title)
        this.warnings.add(
          entry.line,
          null,
          `This is the ${entry.book ? 'highlight' : 'book'} of line ${earlier.line} again. The two are one reading, in the folders of both.`,
        );
      mergeDuplicate(earlier, entry);
      return earlier;
    }
    this.entries.push(entry);
    if (entry.id !== undefined) this.byId.set(entry.id, entry);
    else if (this.ofLinks && identity.url !== '') this.byUrl.set(identity.url, entry);
    else {
      const work = groupKeyOf(identity);
      const sameWork = this.byWork.get(work)?.length ?? 0;
      if (sameWork < MAX_CANDIDATES) addTo(this.byWork, work, entry);
      // The first entry of a work is always found through `byWork`. That list is capped, so later ones are
      // also indexed here.
      if (sameWork > 0) this.byIdentity.set(serializeIdentity(identity), entry);
    }
    return entry;
  }

  private findDuplicate(entry: Entry): Entry | undefined {
    if (entry.id !== undefined) {
      const sameId = this.byId.get(entry.id);
      if (!sameId || !conflict(sameId.identity.title, entry.identity.title)) return sameId;
      this.warnings.add(
        entry.line,
        null,
        `Line ${sameId.line} has the same id but another title, so this is kept as another book.`,
      );
      entry.id = undefined;
    }
    const { identity } = entry;
    // Rows with nothing but an author are never duplicates.
    if (identity.title === '' && isBlankIdentity({ ...identity, authors: '' })) return undefined;
    const sameWork = this.byWork.get(groupKeyOf(identity));
    if (!sameWork) return undefined;
    const duplicate =
      this.byIdentity.get(serializeIdentity(identity)) ??
      sameWork.find((other) => qualifiersAgree(other.identity, identity));
    if (!duplicate || !conflict(duplicate.identity.rest, identity.rest)) return duplicate;
    const number = standardNumberOf(identity);
    if (number !== '' && number === standardNumberOf(duplicate.identity)) return duplicate;
    this.warnings.add(
      entry.line,
      null,
      `Line ${duplicate.line} has the same title but differs in another column, so this is kept as another book.`,
    );
    return undefined;
  }
}

/** The first row's values win, and the second fills the gaps. Notes and shelves are combined. */
function mergeDuplicate(first: Entry, second: Entry): void {
  for (const name of ENTRY_FIELDS) {
    if (isEmpty(first.fields[name]) && !isEmpty(second.fields[name]))
      Object.assign(first.fields, { [name]: second.fields[name] });
  }
  const notes = [...new Set([first.fields.notes, second.fields.notes])].filter(Boolean).join('\n\n');
  if (notes !== '' && notes.length <= READING_LIMITS.notes) first.fields.notes = notes;
  first.identity = withFallback(first.identity, second.identity);
  first.shelves = [...new Set([...first.shelves, ...second.shelves])].slice(0, 1000);
  first.hasAllShelves &&= second.hasAllShelves;
  first.addedAt ??= second.addedAt;
  first.omittedNotes ??= second.omittedNotes;
  mergeAttributes(first, second);
  if (first.former && second.former) mergeDuplicate(first.former, second.former);
  if (first.legacy && second.legacy) mergeDuplicate(first.legacy, second.legacy);
}

function mergeAttributes(first: Entry, second: Entry): void {
  const values = attributesOf(first);
  if (!values) return;
  for (const [key, value] of attributesOf(second) ?? [])
    if (values.get(key) === undefined) values.set(key, value);
  // A damaged cell is marked by `undefined`, which JSON cannot hold, so such attributes stay a Map.
  const fitsJson = first.attributes instanceof JsonText && ![...values.values()].includes(undefined);
  first.attributes = fitsJson ? JsonText.of(Object.fromEntries(values)) : values;
}
