// Writes openapi.json from the built server. With --check, fails if it differs.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pino } from 'pino';
import { createApplication } from '../dist/application.js';
import { Settings } from '../dist/platform/config/settings.js';

const folder = mkdtempSync(join(tmpdir(), 'carrel-openapi-'));
const settings = new Settings({ DATABASE_URL: `sqlite:${join(folder, 'carrel.db')}` });
const app = await createApplication(settings, pino({ level: 'silent' }));
await app.init();
const { body } = await app.inject({ url: '/openapi.json' });
await app.close();
rmSync(folder, { recursive: true });

const text = `${JSON.stringify(JSON.parse(body), null, 2)}\n`;
if (!process.argv.includes('--check')) writeFileSync('openapi.json', text);
else if (readFileSync('openapi.json', 'utf8') !== text) {
  console.error('openapi.json is not what the code generates. Run "npm run openapi".');
  process.exitCode = 1;
}
