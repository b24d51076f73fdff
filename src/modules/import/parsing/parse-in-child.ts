import { fork, type Serializable } from 'node:child_process';
import { once } from 'node:events';
import { Semaphore } from '../../../common/async/semaphore.js';
import { Problem } from '../../../common/problems/problem.js';
import type { DocumentKind } from './signatures.js';
import type { CsvRecord } from './csv.js';
import type { Warnings } from '../warnings.js';
import type { ReaderOrder, ReaderReport } from './parser-process.js';

/** Always the built file, also when the tests run the source. */
const PARSER = new URL('../../../../dist/modules/import/parsing/parser-process.js', import.meta.url);
const HEAP_LIMITS = ['--max-old-space-size=320', '--max-semi-space-size=4'];
/** Several times what the slowest parser takes for a sound file. */
const patienceFor = (bytes: Buffer): number => 60_000 + Math.round(bytes.length / 20);

const parsers = new Semaphore({
  concurrency: 2,
  maxWaiting: 100,
  maxWaitMs: 60_000,
  refusal: 'Other imports are under way. Send this one again shortly.',
});

interface Taker {
  add: (record: CsvRecord) => unknown;
}

/**
 * The parsers of these formats take a file in one go. In a child process they hold up no other request, are
 * loaded only when they are needed, and can be stopped when a file makes them run out of memory or time. A
 * thread would not do: a heap size that the server is started with overrides the limits of its threads.
 */
export function readInProcess<Made extends Taker>(
  kind: DocumentKind,
  bytes: Buffer,
  warnings: Warnings,
  begin: (header: CsvRecord) => Made,
): Promise<Made> {
  return parsers.run(async () => {
    const parser = startParser(patienceFor(bytes));
    try {
      const report = await parser.ask<ReaderReport>({ kind, bytes } satisfies ReaderOrder);
      if ('refusal' in report) throw new Problem(report.refusal.code, report.refusal.message, report.refusal);
      for (const { line, column, detail } of report.warnings) warnings.add(line, column, detail);
      const made = begin(report.header);
      for (let records; (records = await parser.ask<CsvRecord[]>('more')).length > 0;)
        for (const record of records) made.add(record);
      return made;
    } finally {
      await parser.stop();
    }
  });
}

function startParser(timeout: number) {
  const child = fork(PARSER, {
    execArgv: HEAP_LIMITS,
    // What the server preloads, such as tracing, is of no use there.
    env: { ...process.env, NODE_OPTIONS: '' },
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    timeout,
    killSignal: 'SIGKILL',
  });
  const ending = new AbortController();
  const ended = once(child, 'exit').then(
    ([code]) => ending.abort(failureOf(code as number | null)),
    (error: unknown) => ending.abort(error),
  );
  return {
    async ask<Answer>(message: Serializable): Promise<Answer> {
      // If it cannot be sent, the child has ended, which is told below.
      if (child.connected) child.send(message, () => undefined);
      try {
        return (await once(child, 'message', { signal: ending.signal }))[0] as Answer;
      } catch (error) {
        throw ending.signal.reason ?? error;
      }
    },
    stop(): Promise<void> {
      child.kill('SIGKILL');
      return ended;
    },
  };
}

/** Out of memory, Node.js aborts: by a signal, or on Windows with the code 134. */
function failureOf(code: number | null): Error {
  return code === null || code === 134
    ? new Problem('too-large', 'The file takes too much memory or time to read. Send it in parts, or as CSV.')
    : new Error(`The parser has exited with the code ${code}.`);
}
