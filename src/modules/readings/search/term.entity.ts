import { Entity } from 'typeorm';
import { INTEGER, key, StoredAs, TEXT } from '../../../platform/database/columns.js';
import { TERM_KEY_BYTES } from '../../../common/text/words.js';

/** The readings of one block that have one term. See `text/postings.ts`. */
@Entity('term_blocks', { withoutRowid: true })
export class TermEntity {
  @StoredAs(INTEGER, { primary: true }) libraryId!: number;
  @StoredAs(INTEGER, { primary: true }) block!: number;
  @StoredAs(key(TERM_KEY_BYTES), { primary: true }) term!: string;
  @StoredAs(TEXT) postings!: string;
}
