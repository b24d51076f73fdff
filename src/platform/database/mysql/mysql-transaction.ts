import { format } from 'mysql2';
import { BatchedTransaction } from '../batched-transaction.js';
import { MYSQL } from '../dialect.js';
import { type Access, type Result, Rows, type Statement, type StatementObserver } from '../transaction.js';
import { ANSWER_WITHIN_MS, type MysqlConnection } from './mysql-connection.js';

/** A large transaction takes longer to commit, above all on a cluster. */
const COMMIT_CHARACTERS_PER_MS = 1000;

/** Statements that share a round trip cannot be prepared, so the driver escapes their values into the text. */
export class MysqlTransaction extends BatchedTransaction<string> {
  readonly dialect = MYSQL;

  constructor(
    private readonly connection: MysqlConnection,
    access: Access,
    observe: StatementObserver,
    private readonly oneByOne: boolean,
  ) {
    const begin = access === 'statement' ? [] : [`START TRANSACTION${access === 'read' ? ' READ ONLY' : ''}`];
    super(access, begin, observe);
  }

  protected encode({ sql, values }: Statement): [string, number] {
    const text = format(sql, values.map(forDriver) as never);
    return [text, text.length];
  }

  protected async send(statements: string[], timeoutMs?: number, committing?: boolean): Promise<Result[]> {
    const results: unknown[] = [];
    for (const trip of this.oneByOne ? splitUp(statements) : [statements]) {
      const commits = committing && trip.at(-1) === 'COMMIT';
      results.push(...(await this.connection.send(trip, timeoutMs, commits, this.oneByOne)));
    }
    return results as Result[];
  }

  protected async sendWithCommit(statements: string[]): Promise<void> {
    if (this.access === 'statement') return;
    const timeoutMs = ANSWER_WITHIN_MS + Math.round(this.totalLength / COMMIT_CHARACTERS_PER_MS);
    await this.send([...statements, 'COMMIT'], timeoutMs, this.access === 'write');
  }

  protected sendRollback(): Promise<void> {
    return this.connection.rollback();
  }

  protected release(): void {
    this.connection.release();
  }
}

/** A transaction that holds nothing yet cannot be rolled back, so its first statement goes with its start. */
function splitUp(statements: string[]): string[][] {
  const together = statements[0] === 'START TRANSACTION' ? 2 : 1;
  return [statements.slice(0, together), ...statements.slice(together).map((statement) => [statement])];
}

function forDriver(value: unknown): unknown {
  if (!(value instanceof Rows)) return scalar(value);
  for (const row of value.cells) row.forEach(scalar);
  return value.cells;
}

/** The driver would expand an object or an array into SQL, and take `undefined` for NULL. */
function scalar(value: unknown): unknown {
  const isScalar =
    typeof value === 'object'
      ? value === null || value instanceof Date || Buffer.isBuffer(value)
      : value !== undefined;
  if (isScalar) return value;
  throw new TypeError(`A statement cannot take a value of type ${typeof value}.`);
}
