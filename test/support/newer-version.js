// Loaded ahead of Carrel, it makes a newer version of it: one with a migration that moves the titles to a new column,
// in steps. A title that is written between those steps is lost. HALFWAY names a signal that the process gets there.
import { setTimeout as sleep } from 'node:timers/promises';
import { MIGRATIONS } from '../../dist/platform/database/migrations/index.js';
import { addColumn } from '../../dist/platform/database/migrations/steps.js';

MIGRATIONS.push(
  class {
    name = 'Newer9999999999999';

    async up(runner) {
      await addColumn(runner, 'readings', 'newTitle', 'mediumtext');
      await runner.query('UPDATE readings SET newTitle = title');
      if (process.env.HALFWAY) process.kill(process.pid, process.env.HALFWAY);
      await sleep(1000);
      await runner.query('ALTER TABLE readings DROP COLUMN title');
      await runner.query('ALTER TABLE readings RENAME COLUMN newTitle TO title');
    }
  },
);
