import type { Scene } from '../../support/conversation.js';
import { conditions } from './conditions.js';
import { mixedFaults, singleFaults } from './faults.js';
import { files } from './files.js';
import { folderRules } from './folder-rules.js';
import { groups } from './groups.js';
import { lists } from './lists.js';
import { writes } from './writes.js';

export const SCENES: Record<string, Scene> = {
  writes,
  'folder-rules': folderRules,
  conditions,
  lists,
  groups,
  files,
  'single-faults': singleFaults,
  'mixed-faults': mixedFaults,
};
