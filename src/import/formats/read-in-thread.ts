import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { Gate } from '../../concurrency/gate.js';
import { Problem } from '../../problems/problem.js';
import type { DocumentKind } from '../decode/marks.js';
import type { CsvRecord } from '../decode/records.js';
import type { Warnings } from '../warnings.js';
import type { ReaderOrder, ReaderReport } from './reader-worker.js';

/** Always the built file, also when the tests run the source. */
const WORKER = new URL('../../../dist/import/formats/reader-worker.js', import.meta.url);
const resourceLimits = { maxOldGenerationSizeMb: 320, maxYoungGenerationSizeMb: 16 };
/** Several times what the slowest parser takes for a sound file. */
const patienceFor = (bytes: Buffer): number => 60_000 + Math.round(bytes.length / 20);

const threads = new Gate({
  width: 2,
  maxWaiting: 100,
  maxWaitMs: 60_000,
  refusal: 'Other imports are under way. Send this one again shortly.',
});

interface Taker {
  add: (record: CsvRecord) => unknown;
}

/**
 * The parsers of these formats take a file in one go. In a thread they hold up no other request, are loaded
 * only when they are needed, and can be stopped when a file makes them run out of memory or time.
 */
export function readInThread<Made extends Taker>(
  kind: DocumentKind,
  bytes: Buffer,
  warnings: Warnings,
  begin: (header: CsvRecord) => Made,
): Promise<Made> {
  return threads.run(async () => {
    const worker = new Worker(WORKER, { workerData: { kind, bytes } satisfies ReaderOrder, resourceLimits });
    const signal = AbortSignal.timeout(patienceFor(bytes));
    const next = async <Message>(): Promise<Message> =>
      (await once(worker, 'message', { signal }))[0] as Message;
    try {
      const report = await next<ReaderReport>();
      if ('refusal' in report) throw new Problem(report.refusal.code, report.refusal.message, report.refusal);
      for (const { line, column, detail } of report.warnings) warnings.add(line, column, detail);
      const made = begin(report.header);
      for (;;) {
        worker.postMessage('more');
        const records = await next<CsvRecord[] | undefined>();
        if (!records) return made;
        for (const record of records) made.add(record);
      }
    } catch (error) {
      if (!signal.aborted && (error as NodeJS.ErrnoException).code !== 'ERR_WORKER_OUT_OF_MEMORY')
        throw error;
      throw new Problem(
        'too-large',
        'The file takes too much memory or time to read. Send it in parts, or as CSV.',
      );
    } finally {
      await worker.terminate();
    }
  });
}
