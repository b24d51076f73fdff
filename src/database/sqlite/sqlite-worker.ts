// Runs in a thread of its own, with a connection of its own. It answers each order with one report.
import { parentPort, workerData } from 'node:worker_threads';
import { type Result, SqliteConnection, type Statement } from './sqlite-connection.js';

export type ThreadOrder = Statement[] | 'roll back' | 'close';
export type ThreadReport = { results: Result[] } | { failure: { code?: string; message: string } };

let connection: SqliteConnection | undefined;

function carryOut(order: ThreadOrder): Result[] {
  if (order === 'roll back') connection?.rollBack();
  else if (order === 'close') connection?.close();
  else
    return order.map((statement) =>
      (connection ??= SqliteConnection.open(workerData as string)).run(...statement),
    );
  return [];
}

parentPort?.on('message', (order: ThreadOrder) => {
  let report: ThreadReport;
  try {
    report = { results: carryOut(order) };
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    report = { failure: { code, message } };
  }
  parentPort?.postMessage(report);
});
