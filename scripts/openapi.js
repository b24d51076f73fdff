// Writes the OpenAPI documents and their TypeScript types from the built server. With --check, fails if they differ.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import openapiTypeScript, { astToString } from 'openapi-typescript';
import { pino } from 'pino';
import { createApplication } from '../dist/application.js';
import { Settings } from '../dist/platform/config/settings.js';

const folder = mkdtempSync(join(tmpdir(), 'carrel-openapi-'));
const settings = new Settings({ DATABASE_URL: `sqlite:${join(folder, 'carrel.db')}` });
const app = await createApplication(settings, pino({ level: 'silent' }));
await app.init();
const { body } = await app.inject({ url: '/openapi.json' });
const forGenerators = (await app.inject({ url: '/openapi.json?for=generators' })).json();
await app.close();
rmSync(folder, { recursive: true });

// A program that does not ask the feed for posts or marks need not handle them. One that does casts its items.
function withPlainFeed(document) {
  const typed = structuredClone(document);
  typed.components.schemas.ChangePage.properties.items.items = { $ref: '#/components/schemas/Change' };
  return typed;
}

const typesOf = async (document) =>
  `// Generated from openapi.json by "npm run openapi". Do not edit.\n\n${astToString(await openapiTypeScript(document, { defaultNonNullable: false }))}`;
const files = {
  'openapi.json': `${JSON.stringify(JSON.parse(body), null, 2)}\n`,
  'openapi.generators.json': `${JSON.stringify(forGenerators, null, 2)}\n`,
  'types/index.d.ts': await typesOf(withPlainFeed(JSON.parse(body))),
  'client/src/schema.ts': await typesOf(withPlainFeed(forGenerators)),
};
for (const [path, text] of Object.entries(files)) {
  if (!process.argv.includes('--check')) writeFileSync(path, text);
  else if (readFileSync(path, 'utf8') !== text) {
    console.error(`${path} is not what the code generates. Run "npm run openapi".`);
    process.exitCode = 1;
  }
}
