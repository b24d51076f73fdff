import { Injectable } from '@nestjs/common';
import { LibraryAccess } from '../../core/libraries/library-access.js';
import type { Role } from '../../core/libraries/role.js';

/** Every member may write private marks, so bad input is a 400 for all of them. */
@Injectable()
export class MarkAccess extends LibraryAccess {
  protected override leastRole(): Role {
    return 'viewer';
  }
}
