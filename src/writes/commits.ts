import { setImmediate as nextTurn } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { Database } from '../database/database.js';
import { LockTimeout } from '../database/driver.js';
import type { Transaction } from '../database/transaction.js';
import type { Footing } from '../libraries/footing.js';
import { LibrariesRepository } from '../libraries/libraries.repository.js';
import { type DueJob, SharedCommit } from './shared-commit.js';
import { type Job, type JobResult, mayHaveCommitted, type Take } from './write-queue.js';

const MAX_LIBRARIES = 16;
const MAX_EDITS_EACH = 8;
/** Only its statements tell an edit's size: a small one may take a long text out of the search index. */
const MAX_VALUES_EACH = 1000;

/** Other work, and a library with more than a few edits, could hold up the others, and fills a commit by itself. */
const mayJoin = ({ sole }: Job, place: number): boolean => sole !== undefined && place < MAX_EDITS_EACH;

/** Libraries that are to share a transaction, by owner. One that gets no results has to go alone. */
interface Company {
  takes: Map<string, Take>;
  results: Promise<Map<string, JobResult[]>>;
}

/** Runs a library's jobs under its lock, and commits them: a few single edits together with those of other libraries. */
@Injectable()
export class Commits {
  private gathering: Company | undefined;

  constructor(
    private readonly database: Database,
    private readonly libraries: LibrariesRepository,
  ) {}

  /** A `Commit` for the library's queue. */
  async run(owner: string, take: Take): Promise<JobResult[]> {
    const jobs = take();
    const results =
      this.database.joinsSubjects && jobs.every(mayJoin) ? await this.join(owner, take) : undefined;
    if (results) return results;
    // SQLite would otherwise finish each write before the next request of this turn is even read.
    await nextTurn();
    const effort = jobs[0]?.alone ? 'long' : 'short';
    return this.database.write(owner, (transaction) => this.runIn(transaction, owner, take), effort);
  }

  /** Waits for the library's lock, runs the jobs, and records the last version that they made. */
  async runIn(transaction: Transaction, owner: string, take: Take): Promise<JobResult[]> {
    // Roles are read after the lock is taken, so a member who was removed meanwhile is seen to be.
    const [locked, first] = await Promise.all([
      this.libraries.lock(transaction, owner),
      this.withRoles(transaction, take()),
    ]);
    if (!locked) {
      await this.libraries.create(transaction, owner);
      return this.runIn(transaction, owner, take);
    }
    const commit = new SharedCommit(transaction, locked);
    // Those who arrived during the wait for the lock still join. Later ones make a larger batch in the next commit.
    await commit.run([...first, ...(await this.withRoles(transaction, take().slice(first.length)))]);
    await this.record(transaction, [commit]);
    return commit.results;
  }

  private async join(owner: string, take: Take): Promise<JobResult[] | undefined> {
    const company = (this.gathering ??= this.gather());
    if (company.takes.set(owner, take).size === MAX_LIBRARIES) this.gathering = undefined;
    return (await company.results).get(owner);
  }

  /** Others may join until the transaction begins, which is not before the requests of this turn are read. */
  private gather(): Company {
    const takes = new Map<string, Take>();
    const close = (): void => {
      if (this.gathering?.takes === takes) this.gathering = undefined;
    };
    const work = (transaction: Transaction): Company['results'] => {
      close();
      return this.runTogether(transaction, takes);
    };
    const results = nextTurn()
      // Under load, one more turn makes larger commits. An edit that is alone would only be delayed.
      .then(() => (takes.size > 1 ? nextTurn() : undefined))
      .then(() => this.database.write('several libraries', work))
      .catch((error: unknown) => {
        close();
        // A lock that was waited for in vain concerns only one of them.
        if (mayHaveCommitted(error) && !(error instanceof LockTimeout && takes.size > 1)) throw error;
        this.database.counts.retries++;
        return new Map<string, JobResult[]>();
      });
    return { takes, results };
  }

  /** Leaves out a library that it cannot lock at once, or that is still empty, where any refusal rolls back. */
  private async runTogether(transaction: Transaction, takes: Company['takes']): Company['results'] {
    const commits: SharedCommit[] = [];
    const results = new Map<string, JobResult[]>();
    const runs = [...takes].map(async ([owner, take]) => {
      const due = await Promise.all(take(mayJoin).map((job) => withFooting(transaction, job)));
      // Only a wait for the lock can tell why a job has no footing.
      if (!due.every((one) => one !== undefined) || !due[0]?.state.revision) return;
      const commit = new SharedCommit(transaction, due[0].state, takes.size > 1 ? MAX_VALUES_EACH : Infinity);
      commits.push(commit);
      results.set(owner, commit.results);
      await commit.run(due);
    });
    // None may still be at work when the transaction is rolled back.
    for (const run of await Promise.allSettled(runs)) if (run.status === 'rejected') throw run.reason;
    await this.record(transaction, commits);
    return results;
  }

  private withRoles(transaction: Transaction, jobs: Job[]): Promise<DueJob[]> {
    const withRole = async (job: Job): Promise<DueJob> => ({
      job,
      role:
        job.caller.group === undefined
          ? 'owner'
          : (await this.libraries.findFor(transaction, job.caller))?.role,
    });
    return Promise.all(jobs.map(withRole));
  }

  private record(transaction: Transaction, commits: SharedCommit[]): Promise<void> {
    return this.libraries.commit(
      transaction,
      commits.filter(({ hasChanged }) => hasChanged).map(({ state }) => state),
    );
  }
}

async function withFooting(transaction: Transaction, job: Job): Promise<(DueJob & Footing) | undefined> {
  const footing = await job.sole?.applier.lockToEdit(transaction, job.caller, job.sole.edit.id);
  return footing && { job, state: footing.state, role: footing.role, current: footing.current };
}
