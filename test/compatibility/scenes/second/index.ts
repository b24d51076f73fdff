import type { Scene } from '../../support/conversation.js';
import { attributes } from './attributes.js';
import { batches } from './batches.js';
import { erasure } from './erasure.js';
import { feed } from './feed.js';
import { exportedFiles, importFormats } from './files.js';
import { history, randomUndos } from './history.js';
import { invitations } from './invitations.js';
import { posts } from './posts.js';
import { roles } from './roles.js';
import { search } from './search.js';
import { structure } from './structure.js';
import { trash } from './trash.js';

export const SCENES: Record<string, Scene> = {
  history,
  'random-undos': randomUndos,
  trash,
  erasure,
  invitations,
  roles,
  posts,
  structure,
  attributes,
  search,
  batches,
  'import-formats': importFormats,
  export: exportedFiles,
  feed,
};
