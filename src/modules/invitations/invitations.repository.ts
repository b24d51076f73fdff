import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import sql, { empty, raw, type Sql } from 'sql-template-tag';
import type { Repository } from 'typeorm';
import type { Library, LibraryWrite } from '../../core/libraries/library.js';
import { ResourceRepository } from '../../core/libraries/resource.repository.js';
import type { Position } from '../../core/pagination/paging.js';
import { Database } from '../../platform/database/database.js';
import { countOf } from '../../platform/database/table.js';
import type { StoredInvitation } from './invitation.js';
import { InvitationEntity } from './invitation.entity.js';

type InvitationRow = Omit<StoredInvitation, 'group'> & { groupId: string };

const fromRow = ({ groupId, ...row }: InvitationRow): StoredInvitation => ({ ...row, group: groupId });

@Injectable()
export class InvitationsRepository extends ResourceRepository<InvitationEntity, InvitationRow> {
  constructor(
    database: Database,
    @InjectRepository(InvitationEntity) entities: Repository<InvitationEntity>,
  ) {
    super(database, entities);
  }

  /** The group that the id was ever used for. */
  async groupOf(id: string): Promise<string | undefined> {
    return (await this.database.query<{ groupId: string }>(claimOf(id)))[0]?.groupId;
  }

  /** False if the id has been used before. Two groups have two locks, so the table's key has to decide. */
  async claim({ transaction }: LibraryWrite, { id, group }: StoredInvitation): Promise<boolean> {
    if ((await transaction.query(claimOf(id))).length > 0) return false;
    const { dialect } = transaction;
    await transaction.execute(
      sql`INSERT INTO invitation_claims (id, groupId) VALUES (${id}, ${group}) ${dialect.orUpdate(['id'], ['id'])}`,
    );
    const [claim] = await transaction.query<{ groupId: string }>(sql`${claimOf(id)} ${dialect.forUpdate}`);
    return claim?.groupId === group;
  }

  async find(library: Library, id: string): Promise<StoredInvitation | undefined> {
    return (await this.findMany(library, [id])).map(fromRow)[0];
  }

  /** Oldest first. */
  async pageOfOpen(
    library: Library,
    after: Position | undefined,
    limit: number,
  ): Promise<StoredInvitation[]> {
    const { transaction } = library;
    const past = after
      ? sql`AND ${transaction.dialect.past([raw('r.createdAt'), raw('r.id')], after, 'ASC')}`
      : empty;
    const rows = await transaction.query<InvitationRow>(
      sql`SELECT ${this.columns} ${openIn(library)} ${past} ORDER BY r.createdAt, r.id LIMIT ${limit}`,
    );
    return this.table.read(rows).map(fromRow);
  }

  countOpen(library: Library): Promise<number> {
    return countOf(library.transaction, openIn(library));
  }

  save({ transaction, id: libraryId }: LibraryWrite, invitation: StoredInvitation): Promise<void> {
    return this.table.upsert(transaction, [{ ...invitation, libraryId, groupId: invitation.group }]);
  }

  deleteMadeBy({ transaction, id }: LibraryWrite, readers: string[]): Promise<void> {
    return this.table.delete(transaction, id, 'createdBy', readers);
  }
}

const claimOf = (id: string): Sql => sql`SELECT groupId FROM invitation_claims WHERE id = ${id}`;

const openIn = ({ id }: Library): Sql =>
  sql`FROM invitations r WHERE r.libraryId = ${id} AND r.expiresAt > ${new Date(Date.now()).toISOString()} AND (r.once = 0 OR r.usedBy IS NULL)`;
