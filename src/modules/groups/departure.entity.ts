import { Column, Entity, Index, PrimaryColumn } from 'typeorm';
import { digest } from '../../common/text/digest.js';
import { InLibraryEntity } from '../../core/libraries/in-library.entity.js';
import type { Library } from '../../core/libraries/library.js';
import { BIG_INTEGER, READER, STAMP } from '../../platform/database/columns.js';

/**
 * Records that a member has left or was removed, so that an older invitation cannot let them back in. It is also how
 * an erasure finds the groups that a reader may have written in.
 */
@Entity('departures')
@Index('departures_by_reader', ['reader'])
export class DepartureEntity extends InLibraryEntity {
  /** A hash of the reader. It still recognises them after an erasure has cleared `reader`. */
  @PrimaryColumn(STAMP) fingerprint!: string;
  @Column({ ...READER, nullable: true }) reader!: string | null;

  /** The library's revision when they last left. 0 for an administrator who has written here, but never left. */
  @Column(BIG_INTEGER) revision!: number;
}

/** Salted with the library's id, so that fingerprints cannot link a reader across groups. */
export const fingerprintOf = ({ id }: Library, reader: string): string => digest(`${id} ${reader}`);
