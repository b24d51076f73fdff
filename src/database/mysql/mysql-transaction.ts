import { escape } from 'mysql2';
import type { Sql } from 'sql-template-tag';
import { BatchedTransaction } from '../batched-transaction.js';
import { MYSQL } from '../dialect.js';
import { Rows } from '../rows.js';
import type { Access } from '../transaction.js';
import { ANSWER_WITHIN_MS, type MysqlConnection } from './mysql-connection.js';

/** A large transaction takes longer to commit, above all on a cluster. */
const COMMIT_CHARACTERS_PER_MS = 1000;

export class MysqlTransaction extends BatchedTransaction<string> {
  readonly dialect = MYSQL;

  constructor(
    private readonly connection: MysqlConnection,
    private readonly access: Access,
    countStatement: () => void,
    private readonly oneByOne: boolean,
  ) {
    super(
      access === 'statement' ? [] : [`START TRANSACTION${access === 'read' ? ' READ ONLY' : ''}`],
      countStatement,
    );
  }

  protected encode(statement: Sql): [string, number] {
    const text = render(statement);
    return [text, text.length];
  }

  protected override condense(statements: string[]): string[] {
    return this.oneByOne ? statements : [statements.join(';')];
  }

  protected async sendLast(statements: string[]): Promise<void> {
    const timeoutMs = ANSWER_WITHIN_MS + Math.round(this.totalLength / COMMIT_CHARACTERS_PER_MS);
    if (this.access === 'statement') return;
    // The commit stays outside: a block can still be interrupted after its last statement.
    const last = this.oneByOne || statements.length < 2 ? statements : [asBlock(statements)];
    await this.send([...last, 'COMMIT'], timeoutMs, this.access === 'write');
  }

  protected rollBack(): Promise<void> {
    return this.connection.rollBack();
  }

  protected release(): void {
    this.connection.release();
  }

  protected async send(statements: string[], timeoutMs?: number, committing?: boolean): Promise<unknown[]> {
    if (!this.oneByOne) return this.connection.send(statements, timeoutMs, committing);
    const results: unknown[] = [];
    for (const statement of statements)
      results.push(
        ...(await this.connection.send([statement], timeoutMs, committing && statement === 'COMMIT')),
      );
    return results;
  }
}

/** MariaDB answers a block once, where it would send a packet for each statement. To MySQL its ends are comments. */
const asBlock = (statements: string[]): string =>
  `/*M! BEGIN NOT ATOMIC */ ${statements.join(';')} /*M! ; END */`;

function render({ strings, values }: Sql): string {
  let text = strings[0] ?? '';
  for (const [index, value] of values.entries()) text += literalOf(value) + (strings[index + 1] ?? '');
  return text;
}

/** Most columns have one value throughout, which is spelled only once. */
function rowsOf({ cells, places }: Rows): string {
  const varying: { place: number; before: string }[] = [];
  let constant = '(';
  for (const [index, place] of places.entries()) {
    const first = cells[0]?.[place];
    if (index > 0) constant += ',';
    if (cells.every((row) => row[place] === first)) constant += literalOf(first);
    else {
      varying.push({ place, before: constant });
      constant = '';
    }
  }
  const end = `${constant})`;
  const rowOf = (row: unknown[]): string => {
    let text = '';
    for (const { place, before } of varying) text += before + literalOf(row[place]);
    return text + end;
  };
  return cells.map(rowOf).join();
}

function literalOf(value: unknown): string {
  // The driver also escapes double quotes, which need not be, and of which JSON is full.
  if (typeof value === 'string') return /['\\\p{Cc}]/u.test(value) ? escape(value) : `'${value}'`;
  if (value === null) return 'NULL';
  if (typeof value === 'number') return String(value);
  if (value instanceof Rows) return rowsOf(value);
  // The driver would expand an object or an array into SQL.
  throw new TypeError(`A statement cannot take a value of type ${typeof value}.`);
}
