import { mkdtempSync, writeFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { TestDatabase } from '../support/databases.js';
import { expectFormatToBeWhole, loadFormat } from '../support/formats.js';
import { launch } from '../support/process.js';
import { expectToBeIndexed, loadUnindexed } from '../support/unindexed.js';
import { expectNoLostUpdate } from '../faults/support/counter.js';
import { afterTest, DIALECTS, emptyDatabase, runCarrel, startLoad } from '../faults/support/stage.js';

const NODE_OPTIONS = `--import ${resolve('test/crashes/support/die-in-migration.js')}`;

/** Migrates, and kills the process once before each statement that matches. Gives the number of kills. */
async function migrateWithKills({ url }: TestDatabase, DIE_AT: string): Promise<number> {
  const folder = mkdtempSync(join(tmpdir(), 'carrel-test-'));
  afterTest(() => rm(folder, { recursive: true }));
  const DIED_AT = join(folder, 'statements');
  writeFileSync(DIED_AT, '');
  for (let kills = 0; ; kills++) {
    const run = launch(['migrate'], { DATABASE_URL: url, NODE_OPTIONS, DIE_AT, DIED_AT });
    const { code, stderr } = await run.exited;
    if (run.child.signalCode === 'SIGKILL') continue;
    expect([code, stderr]).toEqual([0, '']);
    return kills;
  }
}

describe.each(DIALECTS)('on %s', (dialect) => {
  it('three processes migrate once, and lose no update between them', async () => {
    const database = await emptyDatabase(dialect);
    const carrels = await Promise.all([1, 2, 3].map(() => runCarrel(database.url)));
    expect(carrels.filter((carrel) => carrel.process().output.stdout.includes('"migrated"'))).toHaveLength(1);
    expect(await database.query('SELECT name FROM migrations GROUP BY name HAVING COUNT(*) > 1')).toEqual([]);

    const clients = carrels.map(({ client }) => client);
    await expectNoLostUpdate(clients);
    const load = await startLoad(clients, ['single', 'batch']);
    for (const client of clients) await load.progress(100, client);
    await load.stop();
    expect(load.count('unknown')).toBe(0);
    await load.verify();
  });

  it('the upgrade of format 1 loses nothing when it is killed at each step that rewrites data', async () => {
    const database = await emptyDatabase(dialect);
    await loadFormat('1', database);
    expect(
      await migrateWithKills(database, '^(UPDATE|DROP|INSERT INTO (term_blocks|match_keys))'),
    ).toBeGreaterThan(5);
    await expectFormatToBeWhole('1', database);
  });

  it('the upgrade of format 6 indexes everything once when it is killed at each step', async () => {
    const database = await emptyDatabase(dialect);
    await loadUnindexed(database);
    const steps = '^(UPDATE|DROP|DELETE FROM term_blocks|INSERT INTO (term_blocks|reindexed))';
    expect(await migrateWithKills(database, steps)).toBeGreaterThan(6);
    await expectToBeIndexed(database);
  });

  it('a migration that was killed halfway is finished, and a newer schema is refused', async () => {
    const database = await emptyDatabase(dialect);
    const environment = { DATABASE_URL: database.url };
    const killed = launch(['migrate'], {
      ...environment,
      NODE_OPTIONS,
      DIE_AT: '^CREATE TABLE IF NOT EXISTS "?tags',
    });
    await killed.exited;
    expect(killed.child.signalCode).toBe('SIGKILL');

    const { client } = await runCarrel(database.url);
    await client.folders('a');
    await client.readings({ r: ['a'] });
    expect(await client.ids('/readings?folder=a')).toEqual(['r']);

    await database.query(
      "INSERT INTO migrations (timestamp, name) VALUES (9999999999999, 'Future9999999999999')",
    );
    expect(await launch(['migrate'], environment).exited).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('newer than this program'),
    });
  });
});
