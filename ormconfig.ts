import 'reflect-metadata';
import { readdirSync } from 'node:fs';
import { readEnvironment } from './src/platform/config/environment.js';
import { Settings } from './src/platform/config/settings.js';
import { commandLineDataSource } from './src/platform/database/data-source-options.js';

// Only the entities, since ts-node cannot resolve the imports of @nestjs/swagger.
for (const file of readdirSync('src', { recursive: true, encoding: 'utf8' }))
  if (file.endsWith('.entity.ts')) await import(`./src/${file.replace(/ts$/, 'js')}`);

export default commandLineDataSource(new Settings(readEnvironment()).database);
