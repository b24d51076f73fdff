// Writes the files that follow from openapi.json, and so are not in git. Run it as "npm run generate", which
// bundles it with the two source files that it imports, so that it needs no build of the server.
import { readFileSync, writeFileSync } from 'node:fs';
import openapiTypeScript, { astToString } from 'openapi-typescript';
import { forGenerators } from '../src/platform/openapi/for-generators.js';
import { withoutSharedComponents } from '../src/platform/openapi/shared-components.js';

/**
 * Leaves out the answers that come only on request and were added after an operation's types were released.
 * A program that does not ask for them need not handle them. One that does casts them.
 */
function withReleasedAnswers(document) {
  const typed = structuredClone(document);
  // Posts and marks in the feed.
  typed.components.schemas.ChangePage.properties.items.items = { $ref: '#/components/schemas/Change' };
  // CSL-JSON, which is neither a page nor a string.
  delete typed.paths['/readings'].get.responses[200].content['application/vnd.citationstyles.csl+json'];
  // The stream of groups.
  const listGroups = typed.paths['/groups'].get;
  Object.assign(listGroups.responses, listGroups['x-json-only']?.responses);
  return typed;
}

async function typesOf(document) {
  const types = astToString(
    await openapiTypeScript(withReleasedAnswers(document), { defaultNonNullable: false }),
  );
  return `// Generated from openapi.json by "npm run generate". Do not edit.\n\n${types}`;
}

// Otherwise the names of the shared components would be exported types, which could never change.
const whole = withoutSharedComponents(JSON.parse(readFileSync('openapi.json', 'utf8')));
const jsonOnly = forGenerators(whole);
writeFileSync('openapi.generators.json', `${JSON.stringify(jsonOnly, null, 2)}\n`);
writeFileSync('types/index.d.ts', await typesOf(whole));
writeFileSync('client/src/schema.ts', await typesOf(jsonOnly));
