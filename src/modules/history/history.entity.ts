import { Column, Entity, Index, PrimaryColumn } from 'typeorm';
import {
  ascii,
  BIG_INTEGER,
  ID,
  INTEGER,
  JSON_OBJECT,
  JSON_TEXT,
  READER,
  STAMP,
  TEXT,
} from '../../platform/database/columns.js';
import type { JsonObject } from '../../platform/validation/merge-patch.js';
import type { TrackedType } from './tracked.js';

/** One request that changed folders or readings. Its revision and stamp are those that it gave them. */
@Entity('history', { withoutRowid: true })
@Index('history_by_age', ['createdAt'])
export class HistoryEntity {
  @PrimaryColumn(INTEGER) libraryId!: number;
  @PrimaryColumn(BIG_INTEGER) revision!: number;
  @Column(STAMP) stamp!: string;
  @Column(BIG_INTEGER) createdAt!: number;
  @Column({ ...READER, nullable: true }) createdBy!: string | null;
  @Column(ascii(32)) operation!: string;

  @Column(INTEGER) created!: number;
  @Column(INTEGER) changed!: number;
  @Column(INTEGER) deleted!: number;

  /** The `size` of its largest change, so that a page can be cut short before they are loaded. */
  @Column(INTEGER) largest!: number;

  /** Empty until it is undone. */
  @Column({ ...JSON_OBJECT, nullable: true }) undoing!: { by?: string | null; kept?: ResourceKey[] };
}

export interface ResourceKey {
  type: TrackedType;
  id: string;
}

/** A reference that a deletion has cut, with what it takes to join it again. */
export interface BrokenReference {
  holder: ResourceKey;
  field: string;
  target: ResourceKey;
  /** Of the deletion that cut it. The holder and the target are those that had their ids then. */
  revision: number;
  /** By field, the holder's entry for the target, such as its position in a folder. */
  entries: JsonObject;
}

/** `removed` is all that is left of a change to a resource that was removed for good. */
export type Action = 'created' | 'changed' | 'deleted' | 'removed';

/** What one request did to one resource. The trash is the deletions that still have such a row. */
@Entity('history_changes', { withoutRowid: true })
@Index('history_changes_by_resource', ['libraryId', 'type', 'id', 'revision'])
export class HistoryChangeEntity {
  @PrimaryColumn(INTEGER) libraryId!: number;
  @PrimaryColumn(BIG_INTEGER) revision!: number;
  @PrimaryColumn(ascii(16)) type!: TrackedType;
  @PrimaryColumn(ID) id!: string;
  @Column(ascii(16)) action!: Action;

  /** The resource's `Life`. */
  @Column({ ...BIG_INTEGER, default: 0 }) madeIn!: number;
  @Column(BIG_INTEGER) createdAt!: number;

  /** As JSON: the values that changed, all of a resource that was deleted, or what a restore has changed. */
  @Column({ ...TEXT, nullable: true }) oldValues!: string | null;

  /** As JSON, the values that changed or that differ in the trash; or the fingerprint of a resource that was created. */
  @Column({ ...TEXT, nullable: true }) newValues!: string | null;
  @Column(INTEGER) size!: number;

  /** Of a resource that was deleted. Apart from its values, so that erasure finds them. */
  @Column({ ...READER, nullable: true }) createdBy!: string | null;
  @Column({ ...READER, nullable: true }) updatedBy!: string | null;
}

/** A reference that cannot be joined again until the resource `type` and `id` is back from its deletion `revision`. */
@Entity('partings')
export class BrokenReferenceEntity {
  @PrimaryColumn(INTEGER) libraryId!: number;
  @PrimaryColumn(BIG_INTEGER) revision!: number;
  @PrimaryColumn(STAMP) fingerprint!: string;
  @Column(ascii(16)) type!: TrackedType;
  @Column(ID) id!: string;
  @Column(JSON_TEXT) parting!: BrokenReference;
}
