import type { TestDatabase } from './databases.js';

/** What is wrong with the rows of `libraries`. One statement reads them, so the sweeper cannot get in between. */
export async function strayLibraries(database: TestDatabase): Promise<string[]> {
  const rows = await database.query(
    `SELECT l.id, CAST(l.owner AS CHAR) AS owner, l.detachedAt,
       EXISTS (SELECT 1 FROM members WHERE libraryId = l.id AND role = 'owner') AS hasOwner,
       EXISTS (SELECT 1 FROM last_owners WHERE libraryId = l.id) AS hasLastOwner,
       EXISTS (SELECT 1 FROM libraries s WHERE s.formerLibrary = l.id AND s.detachedAt IS NULL) AS isLedTo
     FROM libraries l`,
  );
  return rows.flatMap(({ id, owner, detachedAt, hasOwner, hasLastOwner, isLedTo }) => {
    const isNamedRightly = detachedAt === null ? /^(reader|group):/.test(owner) : owner === `detached:${id}`;
    if (!isNamedRightly) return `${id} has the stale name ${owner}`;
    if (detachedAt > 0 && !(isLedTo && hasOwner)) return `${id} is in the trash, out of anyone's reach`;
    if (owner.startsWith('group:') && hasOwner === hasLastOwner)
      return `${id} is neither a group nor a deleted group's id`;
    return [];
  });
}

/** The libraries whose stored number of items is not that of their rows. One that is being purged does not matter. */
export async function miscountedLibraries(database: TestDatabase): Promise<object[]> {
  const rows = await database.query(
    `SELECT l.id, l.itemCount, (SELECT COUNT(*) FROM folders WHERE libraryId = l.id)
       + (SELECT COUNT(*) FROM readings WHERE libraryId = l.id)
       + (SELECT COUNT(*) FROM posts WHERE libraryId = l.id AND hiddenIn = 0)
       + (SELECT COUNT(*) FROM marks WHERE libraryId = l.id AND hiddenIn = 0 AND private = 0) AS counted
     FROM libraries l WHERE l.detachedAt IS NULL OR l.detachedAt > 0`,
  );
  return rows.filter(({ itemCount, counted }) => itemCount !== counted);
}
