import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { Agent, request } from 'node:http';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { range } from '../test/support/client.js';
import { eventually } from '../test/support/eventually.js';
import { freePort } from '../test/support/ports.js';
import { SECRET, tokenFor } from '../test/support/tokens.js';

/** The release before this version. */
export const RELEASE = 'build/releases/third/dist/main.js';

const started = new Set<() => Promise<void>>();

export async function stopServers(): Promise<void> {
  for (const stop of started) await stop();
}

export type Server = Awaited<ReturnType<typeof startServer>>;

/** Starts Carrel, or another script, with its log going to a file. */
export async function startServer(databaseUrl: string, script = 'dist/main.js', settings = {}) {
  const port = await freePort();
  const cwd = mkdtempSync(join(tmpdir(), 'carrel-bench-'));
  const env = {
    PORT: String(port),
    DATABASE_URL: databaseUrl,
    JWT_SECRET: SECRET,
    RATE_LIMIT: '0',
    WRITE_LIMIT_MB: '0',
    ...settings,
  };
  const child = spawn(process.execPath, [resolve(script)], {
    cwd,
    env,
    stdio: ['ignore', openSync(join(cwd, 'log'), 'w'), 'inherit'],
  });
  const stop = async () => {
    started.delete(stop);
    if (child.kill()) await once(child, 'exit');
    rmSync(cwd, { recursive: true });
  };
  started.add(stop);
  const url = `http://127.0.0.1:${port}`;
  await eventually(() => fetch(`${url}/health/ready`));
  const peakMb = () =>
    Math.round(Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))?.[1]) / 1024);
  return { url, stop, peakMb };
}

export const tokens = await Promise.all(
  range(1000).map((n) => tokenFor({ sub: `reader-${n}`, exp: Date.now() / 1000 + 86_400 })),
);

const agent = new Agent({ keepAlive: true });

/** One request as reader number `reader`, timed. Anything but a success is an error. */
export async function call({ url }: Server, method: string, path: string, body?: unknown, reader = 0) {
  const headers = {
    authorization: `Bearer ${tokens[reader]}`,
    'content-type': typeof body === 'string' ? 'text/csv' : 'application/json',
  };
  // Encoding a large file later would stall this process while it times another reader's request.
  const written = typeof body === 'string' ? body : JSON.stringify(body);
  const payload = body === undefined ? undefined : Buffer.from(written);
  const begun = performance.now();
  const [response] = await once(request(url + path, { method, headers, agent }).end(payload), 'response');
  const text = Buffer.concat(await response.toArray()).toString();
  const ms = performance.now() - begun;
  if (response.statusCode >= 300) throw new Error(`${method} ${path}: ${text}`);
  return { ms, text, json: () => JSON.parse(text) };
}

/** The times of a request that another reader repeats for as long as the work takes. */
export async function meanwhile(
  work: Promise<unknown>,
  request: (n: number) => ReturnType<typeof call>,
): Promise<number[]> {
  const times: number[] = [];
  const done = work.then(() => true);
  do times.push((await request(times.length)).ms);
  while (!(await Promise.race([done, sleep(50)])));
  return times;
}

export async function seed(
  server: Server,
  folders: number[],
  count: number,
  readingAt: (index: number) => object,
  reader = 0,
) {
  await call(
    server,
    'PATCH',
    '/folders',
    { put: folders.map((n) => ({ id: `f${n}`, name: `Folder ${n}` })) },
    reader,
  );
  for (let from = 0; from < count; from += 1000)
    await call(server, 'PATCH', '/readings', { put: range(1000).map((n) => readingAt(from + n)) }, reader);
}

const CONNECTIONS = 64;
const sentTo = new Map<string, number>();

export async function wrk(
  { url }: Server,
  kind: string,
  libraries: number,
  seconds: number,
): Promise<{ rate: number; p99: number; failures: number }> {
  const sent = sentTo.get(url) ?? 0;
  const args = [
    '-t1',
    `-c${CONNECTIONS}`,
    `-d${seconds}s`,
    '--timeout',
    '10s',
    '-s',
    'bench/requests.lua',
    url,
    '--',
    kind,
    String(libraries),
    String(sent),
    ...tokens.slice(0, libraries),
  ];
  const run = JSON.parse((await promisify(execFile)('wrk', args)).stdout.trim().split('\n').at(-1) ?? '');
  // Each connection may have been waiting for one more, and wrk makes one to try its script.
  sentTo.set(url, sent + run.answered + CONNECTIONS + 1);
  return run;
}

export const median = (values: number[]) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

export const seconds = (ms: number) => `${(ms / 1000).toFixed(2)} s`;

export const whole = (value: number) => Math.round(value).toLocaleString('en');

export function printTable(title: string, header: string[], rows: unknown[][]): void {
  console.log(`\n### ${title}\n`);
  for (const row of [header, header.map(() => '---'), ...rows]) console.log(`| ${row.join(' | ')} |`);
}
