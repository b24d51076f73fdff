import { type Attributes, NO_ATTRIBUTES, someAttributes } from '../../core/resources/attributes.js';
import type { Change, Edit } from '../../core/resources/edit.js';
import { Authorship, presenterOf, type ResourceOf, type StoredOf } from '../../core/resources/resource.js';
import type { Outcome, ResourceKind } from '../../core/writes/resolve-edits.js';
import { Field } from '../../platform/validation/field.js';
import { list, set } from '../../platform/validation/list-rules.js';
import type { JsonObject } from '../../platform/validation/merge-patch.js';
import { anId, choice, text } from '../../platform/validation/text-rules.js';
import { anAuthor, anIsbn, aUrl, type Positions, somePositions } from './reading-rules.js';

export const KINDS = ['book', 'discussion', 'passage'] as const;
export type Kind = (typeof KINDS)[number];

export const READING_LIMITS = { authors: 200, notes: 50_000, folders: 200 };

export class ReadingFields {
  @Field(choice(KINDS), { description: '`book` by default.' }) kind: Kind = 'book';
  @Field(text(1000), { example: 'Dune' }) title: string | null = null;
  @Field(list(anAuthor, READING_LIMITS.authors), { example: ['Frank Herbert'] }) authors: string[] = [];

  @Field(anIsbn, {
    description: 'ISBN-10 or ISBN-13, with or without hyphens or a label. Returned as 13 digits.',
    example: '9780441172719',
  })
  isbn: string | null = null;

  @Field(aUrl, { description: 'http or https. Trimmed, and a space becomes `%20`. Never fetched.' }) url:
    string | null = null;
  @Field(text(READING_LIMITS.notes), { description: 'Kept exactly as sent.' }) notes: string | null = null;

  @Field(set(anId, READING_LIMITS.folders), {
    refersTo: 'folder',
    description: 'The ids of the folders that the reading is in. Returned sorted, without duplicates.',
    example: ['sci-fi'],
  })
  folders: string[] = [];

  @Field(somePositions, { keyedBy: 'folders' }) positions: Positions = {};

  @Field(anId, {
    refersTo: 'reading',
    description: "The id of another reading: a passage's book, or a discussion's book or passage.",
  })
  about: string | null = null;

  @Field(someAttributes) attributes: Attributes = NO_ATTRIBUTES;
}

export type ReadingChange = Change<ReadingFields>;
export type ReadingEdit = Edit<ReadingFields>;
export type ReadingOutcome = Outcome<ReadingFields, InternalFields>;
export type StoredReading = StoredOf<ReadingFields> & InternalFields;
export type Reading = ResourceOf<ReadingFields & Authorship>;

interface InternalFields {
  /** Its id in the search index. */
  number: number;
  /** What the last import from each source said about it. */
  imported?: JsonObject;
}

export const READING: ResourceKind<ReadingFields, InternalFields> & { type: 'reading' } = {
  noun: 'reading',
  type: 'reading',
  fields: ReadingFields,
  begin: (write) => ({ number: ++write.lastNumber }),
  finish(fields) {
    const positions = Object.entries(fields.positions);
    if (positions.length > 0)
      fields.positions = Object.fromEntries(positions.filter(([id]) => fields.folders.includes(id)));
  },
};

export const presentReading = presenterOf(ReadingFields, Authorship);

export const unknownReading = (id: string): string => `There is no reading "${id}".`;
