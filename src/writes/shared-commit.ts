import type { Sql } from 'sql-template-tag';
import { filterMap } from '../concurrency/lists.js';
import type { Dialect } from '../database/dialect.js';
import { Rows } from '../database/rows.js';
import type { Transaction } from '../database/transaction.js';
import type { Caller } from '../libraries/caller.js';
import { type LibraryState, LibraryWrite } from '../libraries/library.js';
import { isAtLeast, type Role } from '../libraries/role.js';
import { Problem } from '../problems/problem.js';
import type { Job, JobResult, SoleEdit } from './write-queue.js';

/** A job with its caller's role, as read under the library's lock. */
export interface DueJob {
  job: Job;
  role: Role | undefined;
  /** The resource of its `sole` edit, if that was read along with the role. */
  current?: object | undefined;
}

/**
 * Runs the jobs of one transaction. Each gets the result that it would get if they ran one after another.
 */
export class SharedCommit {
  readonly results: JobResult[] = [];
  state: LibraryState;

  /** A job that writes more than `allowance` rows and values fails the transaction. */
  constructor(
    private readonly transaction: Transaction,
    private readonly locked: LibraryState,
    private readonly allowance = Infinity,
  ) {
    this.state = locked;
  }

  get hasChanged(): boolean {
    return this.state.revision !== this.locked.revision;
  }

  async run(due: DueJob[]): Promise<void> {
    // An earlier attempt may have been rolled back.
    for (const { job } of due) job.caller.historyId = undefined;
    for (const run of runsOf(due)) {
      if (await this.runJointly(run)) continue;
      for (const { job, role } of run) this.results.push(await this.attempt(job.caller, role, job.work));
    }
  }

  /** As one batch, they take the statements of one write. If it is refused, each has to be judged alone. */
  private async runJointly(run: DueJob[]): Promise<boolean> {
    const [first] = run;
    const applier = first && permittedEditOf(first)?.applier;
    if (!applier) return false;
    const edits = filterMap(run, ({ job: { caller, sole } }) => sole && Object.assign({ caller }, sole.edit));
    // An earlier job may have changed what was read with the lock.
    const found = this.state === this.locked ? filterMap(run, ({ current }) => current) : [];
    const result = await this.attempt(first.job.caller, 'editor', (write) =>
      applier.apply(write, edits, found.length === run.length ? found : undefined),
    );
    if ('value' in result) for (const outcome of result.value) this.results.push({ value: [outcome] });
    else if (run.length === 1) this.results.push(result);
    else return false;
    return true;
  }

  private async attempt<T>(
    caller: Caller,
    role: Role | undefined,
    work: (write: LibraryWrite) => Promise<T>,
  ): Promise<JobResult<T>> {
    const watched = new Watched(this.transaction, this.allowance);
    const write = new LibraryWrite(watched, this.state, role, caller);
    try {
      const value = await work(write);
      this.state = await write.end();
      return { value };
    } catch (error) {
      // A refusal that has written nothing leaves the others unharmed. Anything else rolls back, as does
      // any refusal in a library that has just been made, so that its row is not left behind.
      const harmless = error instanceof Problem && error.status < 500 && !watched.hasWritten;
      if (!harmless || this.state.revision === 0) throw error;
      return { error };
    }
  }
}

/** One job's use of a transaction that others are using too. */
class Watched implements Transaction {
  readonly dialect: Dialect;
  hasWritten = false;

  constructor(
    private readonly shared: Transaction,
    private allowance: number,
  ) {
    this.dialect = shared.dialect;
  }

  query<Row>(statement: Sql): Promise<Row[]> {
    return this.shared.query(statement);
  }

  execute(statement: Sql): Promise<void> {
    this.hasWritten = true;
    for (const value of statement.values) this.allowance -= value instanceof Rows ? value.cells.length : 1;
    if (this.allowance < 0) return Promise.reject(new Error('The write is too large to share a commit.'));
    return this.shared.execute(statement);
  }
}

/** Keeps the order, and puts neighbours together that can be applied as one batch. */
function runsOf(due: DueJob[]): DueJob[][] {
  const runs: DueJob[][] = [];
  for (const next of due) {
    const run = runs.at(-1);
    if (run?.every((earlier) => areIndependent(earlier, next))) run.push(next);
    else runs.push([next]);
  }
  return runs;
}

function areIndependent(one: DueJob, other: DueJob): boolean {
  const [a, b] = [permittedEditOf(one), permittedEditOf(other)];
  if (!a || !b) return false;
  return a.applier === b.applier && a.edit.id !== b.edit.id;
}

function permittedEditOf({ job, role }: DueJob): SoleEdit | undefined {
  return isAtLeast(role, 'editor') ? job.sole : undefined;
}
