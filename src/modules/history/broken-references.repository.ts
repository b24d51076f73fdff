import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, type Repository } from 'typeorm';
import { digest } from '../../common/text/digest.js';
import type { LibraryWrite } from '../../core/libraries/library.js';
import { inChunks } from '../../platform/database/orm/in-chunks.js';
import { Table } from '../../platform/database/table.js';
import { type BrokenReference, BrokenReferenceEntity, type ResourceKey } from './history.entity.js';
import type { KeyAtRevision } from './id-resolver.js';

/** A reference that cannot be restored until `awaited` is back from the deletion of its revision. */
export interface PendingReference {
  awaited: KeyAtRevision;
  reference: BrokenReference;
}

@Injectable()
export class BrokenReferencesRepository {
  private readonly table: Table<BrokenReferenceEntity>;

  constructor(
    @InjectRepository(BrokenReferenceEntity) private readonly references: Repository<BrokenReferenceEntity>,
  ) {
    this.table = new Table(references);
  }

  /** A bulk write: restoring one folder may leave a reference waiting for each of its readings. */
  save({ transaction, id: libraryId }: LibraryWrite, pending: PendingReference[]): Promise<void> {
    const rows = pending.map(({ awaited: { type, id, revision }, reference }) => ({
      libraryId,
      revision,
      fingerprint: digest(JSON.stringify(reference)),
      type,
      id,
      parting: reference,
    }));
    return this.table.upsert(transaction, rows);
  }

  /** Removes and returns the references that were waiting for these resources to come back from that deletion. */
  async take(
    write: LibraryWrite,
    revision: number,
    isRestored: (resource: ResourceKey) => boolean,
  ): Promise<BrokenReference[]> {
    const references = write.repository(this.references);
    const rows = (await references.findBy({ revision })).filter(isRestored);
    const fingerprints = rows.map(({ fingerprint }) => fingerprint);
    await inChunks(fingerprints, (chunk) => references.delete({ revision, fingerprint: In(chunk) }));
    // A reference that was stored in format 6 has no revision of its own.
    return rows.map((row) => Object.assign({ revision }, row.parting));
  }
}
