import { lstatSync } from 'node:fs';
import { parseEnv } from 'node:util';
import { StartupError } from './startup-error.js';
import { readTextFile } from './text-file.js';

export type Environment = Readonly<Record<string, string | undefined>>;

/** If one of these went unnoticed, Carrel would start without sign-in, or on an empty database. */
export const VITAL_SETTING = /^(JWT_SECRET|DATABASE_URL|OIDC_[A-Z_]+?)(_FILE)?$/;

/** The process's variables, over those of `.env` in the working directory. */
export function readEnvironment(): Environment {
  // A link to a file that is missing counts as a file that cannot be read.
  if (!lstatSync('.env', { throwIfNoEntry: false })) return process.env;
  return { ...parseEnvFile(readTextFile('.env', 'The file .env')), ...process.env };
}

function parseEnvFile(text: string): Environment {
  const lines = text.split(/\r\n?|\n/);
  const variables = parseEnv(lines.join('\n')) as Environment;
  // Node's parser reports no fault: after a line without "=" or an open quote, it just loses variables.
  for (const [index, line] of lines.entries()) {
    const [, name = '', equals] = /^\s*(?:export\s+|set\s+|\$env:)?(\w+)\s*(=)?/.exec(line) ?? [];
    if (VITAL_SETTING.test(name) && !(equals && name in variables)) {
      throw new StartupError(
        `${name} on line ${index + 1} of .env cannot be read. Write each line as NAME=value, and close every quote.`,
      );
    }
  }
  return variables;
}
