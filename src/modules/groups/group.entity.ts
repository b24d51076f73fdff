import { Column, Entity, Index } from 'typeorm';
import { SORT_KEY_BYTES } from '../../common/text/sort-key.js';
import { ResourceEntity } from '../../core/libraries/in-library.entity.js';
import type { Attributes } from '../../core/resources/attributes.js';
import { key, READER, TEXT, UNPARSED_OBJECT } from '../../platform/database/columns.js';

/** A group is stored in its own library, whose lock also guards the members. GROUPS is a reserved word in MySQL 8. */
@Entity('study_groups')
@Index('study_groups_by_name', ['nameKey', 'id'])
export class GroupEntity extends ResourceEntity {
  @Column(TEXT) name!: string;
  @Column(key(SORT_KEY_BYTES)) nameKey!: string;
  @Column({ ...UNPARSED_OBJECT, nullable: true }) attributes!: Attributes;

  /** Who last deleted the group. It is shown only while the group is in the trash. */
  @Column({ ...READER, nullable: true }) deletedBy!: string | null;
}
