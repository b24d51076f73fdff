import { Injectable } from '@nestjs/common';
import { LibraryAccess } from '../../core/libraries/library-access.js';
import type { Role } from '../../core/libraries/role.js';

@Injectable()
export class PostAccess extends LibraryAccess {
  protected override leastRole(method: string): Role {
    return ['PUT', 'PATCH'].includes(method) ? 'commenter' : 'viewer';
  }
}
