import { Column, Entity, PrimaryColumn } from 'typeorm';
import { TERM_KEY_BYTES } from '../../common/text/words.js';
import { INTEGER, key, TEXT } from '../../platform/database/columns.js';

/** The readings or posts of one block that have one term. See `text/postings.ts`. */
@Entity('term_blocks', { withoutRowid: true })
export class TermEntity {
  @PrimaryColumn(INTEGER) libraryId!: number;
  @PrimaryColumn(INTEGER) block!: number;
  @PrimaryColumn(key(TERM_KEY_BYTES)) term!: string;
  @Column(TEXT) postings!: string;
}
