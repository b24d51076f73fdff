import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { createDatabase } from './databases.js';
import { startProcess } from './process.js';
import { SECRET, tokenFor } from './tokens.js';

export const foldersIn = (collection: string): any[] => JSON.parse(readFileSync(collection, 'utf8')).item;

export const requestsIn = (collection: string, folder?: string): any[] =>
  foldersIn(collection).flatMap(({ name, item }) => (!folder || name === folder ? item : []));

/** Runs a collection, or one of its folders. Fails unless every request is sent and every assertion holds. */
export async function runNewman(collection: string, variables: string[], folder?: string): Promise<void> {
  const args = ['run', collection, '--color', 'off', ...variables.flatMap((one) => ['--env-var', one])];
  if (folder) args.push('--folder', folder);
  const { stdout } = await promisify(execFile)('node_modules/.bin/newman', args).catch((error: unknown) => {
    throw new Error((error as { stdout: string }).stdout);
  });
  const sent = requestsIn(collection, folder).filter(
    ({ name }) => variables.includes('eraseMe=yes') || !name.endsWith('(skipped)'),
  );
  expect(stdout).toMatch(new RegExp(`requests │ +${sent.length} │ +0 `));
}

/** Gives a test file the tests that run a Postman collection against the built server. */
export function itPassesWithNewman(collection: string): void {
  it.each(['local mode', 'a token'])('passes twice in a row with %s', async (mode) => {
    const database = await createDatabase();
    const withToken = mode === 'a token';
    const carrel = await startProcess({
      DATABASE_URL: database.url,
      ...(withToken && { JWT_SECRET: SECRET }),
    });
    const variables = [
      `baseUrl=${carrel.url}`,
      ...(withToken
        ? [
            `token=${await tokenFor({ sub: 'auth0|ada' })}`,
            `guestToken=${await tokenFor({ sub: 'ben', name: 'Ben' })}`,
          ]
        : []),
    ];
    try {
      await runNewman(collection, variables);
      await runNewman(collection, [...variables, 'eraseMe=yes']);
    } finally {
      await carrel.stop();
      await database.drop();
    }
  });
}
