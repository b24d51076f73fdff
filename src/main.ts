#!/usr/bin/env node
import 'reflect-metadata';
import { run } from './cli/run.js';
import { StartupError } from './platform/config/startup-error.js';

try {
  await run(process.argv.slice(2));
} catch (error) {
  if (!(error instanceof StartupError)) throw error;
  console.error(`carrel: ${error.message}`);
  process.exit(1);
}
