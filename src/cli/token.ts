import { parseArgs } from 'node:util';
import { aReader } from '../platform/auth/reader.js';
import { signToken } from '../platform/auth/shared-secret.js';
import type { Settings } from '../platform/config/settings.js';
import { StartupError } from '../platform/config/startup-error.js';
import { aName } from '../platform/validation/text-rules.js';

const LIFETIME_SECONDS = 24 * 3600;
const USAGE = 'Usage: carrel token <reader> [--name <name>].';

export async function token({ jwtSecret }: Settings, args: string[]): Promise<void> {
  const { reader, name } = readArguments(args);
  if (!jwtSecret) throw new StartupError('Set JWT_SECRET, as on the server, to make a token.');
  const [readerFault] = aReader.check(reader);
  if (readerFault) throw new StartupError(`That cannot be a reader. ${readerFault.detail}`);
  const [nameFault] = name === undefined ? [] : aName.check(name);
  if (nameFault) throw new StartupError(`That cannot be a name. ${nameFault.detail}`);
  console.log(await signToken(jwtSecret, reader, LIFETIME_SECONDS, name));
}

function readArguments(args: string[]): { reader: string; name?: string } {
  // A subject may start with a hyphen.
  const [only = '--name'] = args.length === 1 ? args : [];
  if (!only.startsWith('--name')) return { reader: only };
  try {
    const { values, positionals } = parseArgs({
      args,
      options: { name: { type: 'string' } },
      allowPositionals: true,
    });
    const [reader, more] = positionals;
    if (reader !== undefined && more === undefined) return { reader, ...values };
  } catch {
    // The usage message below covers this too.
  }
  throw new StartupError(USAGE);
}
