import { Column, Entity, Index, PrimaryColumn } from 'typeorm';
import { digest } from '../../common/text/digest.js';
import { InLibraryEntity } from '../../core/libraries/in-library.entity.js';
import type { Library } from '../../core/libraries/library.js';
import { BIG_INTEGER, READER, STAMP } from '../../platform/database/columns.js';

/** Someone who was a member. It keeps them from coming back by an older invitation. */
@Entity('departures')
@Index('departures_by_reader', ['reader'])
export class DepartureEntity extends InLibraryEntity {
  /** Outlasts the reader's erasure. */
  @PrimaryColumn(STAMP) fingerprint!: string;
  @Column({ ...READER, nullable: true }) reader!: string | null;

  /** Of the commit in which they last left. */
  @Column(BIG_INTEGER) revision!: number;
}

/** Differs from group to group, so it links nothing. */
export const fingerprintOf = ({ id }: Library, reader: string): string => digest(`${id} ${reader}`);
