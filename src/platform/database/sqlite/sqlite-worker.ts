import { parentPort, workerData } from 'node:worker_threads';
import type { Result } from '../transaction.js';
import { type BoundStatement, SqliteConnection } from './sqlite-connection.js';

// Runs in a thread of its own, with a connection of its own. It answers each request with one response.

export type WorkerRequest = BoundStatement[] | 'rollback' | 'close';

export type WorkerResponse = { results: Result[] } | { failure: { code?: string; message: string } };

let connection: SqliteConnection | undefined;

function handle(request: WorkerRequest): Result[] {
  if (request === 'rollback') connection?.rollback();
  else if (request === 'close') connection?.close();
  else
    return request.map((statement) =>
      (connection ??= new SqliteConnection(workerData as string)).run(...statement),
    );
  return [];
}

parentPort?.on('message', (request: WorkerRequest) => {
  let response: WorkerResponse;
  try {
    response = { results: handle(request) };
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    response = { failure: { code, message } };
  }
  parentPort?.postMessage(response);
});
