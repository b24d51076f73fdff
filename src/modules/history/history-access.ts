import { Injectable } from '@nestjs/common';
import { LibraryAccess } from '../../core/libraries/library-access.js';
import type { Role } from '../../core/libraries/role.js';

@Injectable()
export class HistoryAccess extends LibraryAccess {
  protected override leastRole(): Role {
    return 'editor';
  }
}
