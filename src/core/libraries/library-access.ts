import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import type { AccessCheck } from '../../platform/http/problem.filter.js';
import { isId } from '../../platform/validation/text-rules.js';
import { LibrariesService } from './libraries.service.js';
import type { Role } from './role.js';

@Injectable()
export class LibraryAccess implements AccessCheck {
  constructor(private readonly libraries: LibrariesService) {}

  async check({ method, query, signIn }: FastifyRequest, reader: string): Promise<void> {
    const { group } = query as { group?: unknown };
    if (isId(group))
      await this.libraries.checkRole({ reader, group, admin: signIn?.admin }, this.leastRole(method));
  }

  protected leastRole(method: string): Role {
    return ['GET', 'HEAD'].includes(method) ? 'viewer' : 'editor';
  }
}
