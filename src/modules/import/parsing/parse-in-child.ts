import { fork, type Serializable } from 'node:child_process';
import { once } from 'node:events';
import { Semaphore } from '../../../common/async/semaphore.js';
import { Problem } from '../../../common/problems/problem.js';
import { IMPORTS_BUSY } from '../errors.js';
import type { Warnings } from '../warnings.js';
import type { CsvRecord } from './csv.js';
import type { ParseRequest, ParseResponse } from './parser-process.js';
import type { DocumentKind } from './signatures.js';

/** Always the built file, also when the tests run the source. */
const PARSER = new URL('../../../../dist/modules/import/parsing/parser-process.js', import.meta.url);
const HEAP_LIMITS = ['--max-old-space-size=320', '--max-semi-space-size=4'];
/** Several times what the slowest parser takes for a sound file. */
const timeoutFor = (bytes: Buffer): number => 60_000 + Math.round(bytes.length / 20);

const parsers = new Semaphore({
  concurrency: 2,
  maxWaiting: 100,
  maxWaitMs: 60_000,
  refusal: IMPORTS_BUSY,
});

interface RecordSink {
  add: (record: CsvRecord) => unknown;
}

/**
 * The parsers of these formats take a file in one go. In a child process they hold up no other request, are
 * loaded only when they are needed, and can be stopped when a file makes them run out of memory or time. A
 * thread would not do: a heap size that the server is started with overrides the limits of its threads.
 */
export function parseInChild<Sink extends RecordSink>(
  kind: DocumentKind,
  bytes: Buffer,
  warnings: Warnings,
  createSink: (header: CsvRecord) => Sink,
): Promise<Sink> {
  return parsers.run(async () => {
    const parser = startParser(timeoutFor(bytes));
    try {
      const response = await parser.request<ParseResponse>({ kind, bytes } satisfies ParseRequest);
      if ('refusal' in response)
        throw new Problem(response.refusal.code, response.refusal.message, response.refusal);
      for (const { line, column, detail } of response.warnings) warnings.add(line, column, detail);
      const sink = createSink(response.header);
      for (let records; (records = await parser.request<CsvRecord[]>('more')).length > 0;)
        for (const record of records) sink.add(record);
      return sink;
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
    async request<Answer>(message: Serializable): Promise<Answer> {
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
