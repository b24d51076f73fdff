import { type Environment, VITAL_SETTING } from './environment.js';
import { StartupError } from './startup-error.js';
import { readTextFile } from './text-file.js';

/** A variable's value or, for a vital setting, the text of the file that `<name>_FILE` names. */
export function readSetting(environment: Environment, name: string): string | undefined {
  const value = nonEmpty(environment[name]);
  const file = VITAL_SETTING.test(name) ? nonEmpty(environment[`${name}_FILE`]) : undefined;
  if (file === undefined) return value;
  if (value !== undefined) throw new StartupError(`Set either ${name} or ${name}_FILE, not both.`);
  // The path is not quoted: it may be the secret itself, put into the wrong variable.
  const description = `The file named by ${name}_FILE`;
  const text = nonEmpty(readTextFile(file, description));
  if (text === undefined) throw new StartupError(`${description} is empty.`);
  // Random bytes would decode to another, weaker secret than the one that tokens are signed with.
  if (text.includes('\ufffd')) throw new StartupError(`${description} is not UTF-8 text.`);
  return text;
}

/** Compose files and .env templates leave an unused variable empty. */
function nonEmpty(text: string | undefined): string | undefined {
  const value = text?.trim();
  return value === '' ? undefined : value;
}
