import { createPublicKey } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { StartupError } from './startup-error.js';

export interface MysqlUrlOptions {
  /** A Unix socket, to use in place of the host and the port. */
  socket: string | undefined;
  tls: { ca: string | undefined; verifyHost: boolean } | undefined;
  /** Without TLS or a socket, MySQL 8 takes a password only if it is encrypted with this key. */
  serverPublicKey: string | undefined;
  allowPublicKeyRetrieval: boolean;
  /** The most connections that the process has open. */
  poolSize: number;
}

const DEFAULT_POOL_SIZE = 20;
/** One connection reads and one writes. In a migration, one migrates and one renews the lease. */
const MIN_POOL_SIZE = 2;
const MAX_POOL_SIZE = 1000;

/** Each option's values. One in angle brackets stands for any line of text. */
const OPTIONS = new Map([
  ['ssl', ['true', 'false']],
  ['ssl-ca', ['<file>']],
  ['ssl-verify', ['identity', 'ca']],
  ['server-public-key', ['<file>']],
  ['allowPublicKeyRetrieval', ['true', 'false']],
  ['pool-size', ['<number>']],
  ['socket', ['<path>']],
]);

/** No message quotes a value, which could be a password. */
export function parseMysqlUrlOptions(options: URLSearchParams): MysqlUrlOptions {
  for (const [name, value] of options) check(name, value);
  return {
    socket: options.get('socket') ?? undefined,
    tls: parseTls(options),
    serverPublicKey: parsePublicKey(options),
    allowPublicKeyRetrieval: options.get('allowPublicKeyRetrieval') === 'true',
    poolSize: parsePoolSize(options.get('pool-size')),
  };
}

function parsePoolSize(text: string | null): number {
  if (text === null) return DEFAULT_POOL_SIZE;
  const size = Number(text);
  if (/^\d+$/.test(text) && size >= MIN_POOL_SIZE && size <= MAX_POOL_SIZE) return size;
  throw new StartupError(
    `pool-size in DATABASE_URL must be a whole number from ${MIN_POOL_SIZE} to ${MAX_POOL_SIZE}.`,
  );
}

function check(name: string, value: string): void {
  const values = OPTIONS.get(name);
  if (!values) {
    // An option without a value is not quoted either, since it could be a password.
    const named = value !== '' && /^[\w-]{1,40}$/.test(name) ? `, and not ${name}` : '';
    throw new StartupError(`DATABASE_URL takes only the options ${[...OPTIONS.keys()].join(', ')}${named}.`);
  }
  if (values[0]?.startsWith('<') ? !/^.+$/.test(value) : !values.includes(value)) {
    throw new StartupError(`In DATABASE_URL, write ${values.map((one) => `${name}=${one}`).join(' or ')}.`);
  }
}

function parseTls(options: URLSearchParams): MysqlUrlOptions['tls'] {
  const ca = fileNamedBy('ssl-ca', options);
  const verifyHost = options.get('ssl-verify') !== 'ca';
  // Node.js would fall back on the public authorities, which give anyone a certificate for some name.
  if (!verifyHost && !ca?.includes('CERTIFICATE-----')) {
    throw new StartupError(
      "ssl-verify=ca in DATABASE_URL needs ssl-ca=<file>, with the certificate of the server's own authority.",
    );
  }
  if (ca !== undefined || options.get('ssl') === 'true') return { ca, verifyHost };
  if (options.has('ssl-verify'))
    throw new StartupError('ssl-verify in DATABASE_URL needs ssl=true or ssl-ca=<file>.');
  return undefined;
}

function parsePublicKey(options: URLSearchParams): string | undefined {
  const key = fileNamedBy('server-public-key', options);
  if (key === undefined || isRsaKey(key)) return key;
  throw new StartupError('The file named by server-public-key in DATABASE_URL holds no RSA key in PEM form.');
}

function isRsaKey(pem: string): boolean {
  try {
    return createPublicKey(pem).asymmetricKeyType === 'rsa';
  } catch {
    return false;
  }
}

function fileNamedBy(name: string, options: URLSearchParams): string | undefined {
  const file = options.get(name);
  try {
    return file === null ? undefined : readFileSync(file, 'utf8');
  } catch {
    throw new StartupError(`The file named by ${name} in DATABASE_URL cannot be read.`);
  }
}
