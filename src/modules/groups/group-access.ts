import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { LibrariesService } from '../../core/libraries/libraries.service.js';
import type { AccessCheck } from '../../platform/http/problem.filter.js';
import { isId } from '../../platform/validation/text-rules.js';
import { GroupsService } from './groups.service.js';

@Injectable()
export class GroupAccess implements AccessCheck {
  constructor(
    private readonly libraries: LibrariesService,
    private readonly groups: GroupsService,
  ) {}

  async check({ method, params, signIn }: FastifyRequest, reader: string): Promise<void> {
    const { id } = params as { id?: string };
    if (!isId(id)) return;
    const admin = signIn?.admin;
    if (method !== 'PUT') await this.libraries.checkRole({ reader, admin, group: id }, 'viewer');
    else if (!admin) await this.groups.checkMayPut(reader, id);
  }
}
