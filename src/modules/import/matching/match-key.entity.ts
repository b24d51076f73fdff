import { Entity, Index, PrimaryColumn } from 'typeorm';
import { ID, INTEGER } from '../../../platform/database/columns.js';

/** Something by which an import may recognise a reading, in the library or in its trash. See `match-keys.ts`. */
@Entity('match_keys', { withoutRowid: true })
@Index('match_keys_by_key', ['libraryId', 'matchKey'])
export class MatchKeyEntity {
  @PrimaryColumn(INTEGER) libraryId!: number;
  @PrimaryColumn(ID) readingId!: string;
  @PrimaryColumn(ID) matchKey!: string;
}
