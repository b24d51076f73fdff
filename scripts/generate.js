// Writes the files that follow from openapi.json, and so are not in git. Run it as "npm run generate", which
// bundles it with the two source files that it imports, so that it needs no build of the server.
import { readFileSync, writeFileSync } from 'node:fs';
import openapiTypeScript, { astToString } from 'openapi-typescript';
import { forGenerators } from '../src/platform/openapi/for-generators.js';
import { withoutSharedComponents } from '../src/platform/openapi/shared-components.js';

async function typesOf(document) {
  const typed = structuredClone(document);
  // A program that does not ask the feed for posts or marks need not handle them. One that does casts its items.
  typed.components.schemas.ChangePage.properties.items.items = { $ref: '#/components/schemas/Change' };
  const types = astToString(await openapiTypeScript(typed, { defaultNonNullable: false }));
  return `// Generated from openapi.json by "npm run generate". Do not edit.\n\n${types}`;
}

// Otherwise the names of the shared components would be exported types, which could never change.
const whole = withoutSharedComponents(JSON.parse(readFileSync('openapi.json', 'utf8')));
const jsonOnly = forGenerators(whole);
writeFileSync('openapi.generators.json', `${JSON.stringify(jsonOnly, null, 2)}\n`);
writeFileSync('types/index.d.ts', await typesOf(whole));
writeFileSync('client/src/schema.ts', await typesOf(jsonOnly));
