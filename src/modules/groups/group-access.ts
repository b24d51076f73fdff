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

  async check({ method, params }: FastifyRequest, reader: string): Promise<void> {
    const { id } = params as { id?: string };
    if (!isId(id)) return;
    await (method === 'PUT'
      ? this.groups.checkMayPut(reader, id)
      : this.libraries.checkRole({ reader, group: id }, 'viewer'));
  }
}
