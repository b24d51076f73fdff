import type { DataSource } from 'typeorm';

// The table `migrations` says what the schema is. TypeORM adds a row when a migration has ended. Carrel adds
// marks for work that has begun, and these outlive a process that is killed.

const BEGUN = 'Begun:';

/** No version knows this name, so none starts on the database. */
export const UNFINISHED_COPY = 'UnfinishedCopy';

export const markOf = (migration: string): string => BEGUN + migration;

export interface MigrationRow {
  name: string;
}

/** The rows of `migrations`, compared with the migrations of this program. */
export class SchemaState {
  readonly known: string[];
  private readonly recorded: string[];

  constructor({ migrations }: DataSource, rows: MigrationRow[]) {
    this.known = migrations.map((migration) => migration.name ?? migration.constructor.name);
    this.recorded = rows.map(({ name }) => name);
  }

  /** Exactly the schema that this program was written for. */
  get isCurrent(): boolean {
    return this.pending.length === 0 && this.recorded.every((name) => this.known.includes(name));
  }

  get pending(): string[] {
    return this.known.filter((name) => !this.recorded.includes(name));
  }

  /** Throws unless this program's migrations can bring the schema up to date. */
  assertKnown(): void {
    if (this.recorded.includes(UNFINISHED_COPY)) {
      throw new Error(
        'it holds a copy that is not finished. Unless "carrel copy" is still running, drop the database, create it again and repeat the copy.',
      );
    }
    const unknown = this.recorded
      .map((name) => name.replace(BEGUN, ''))
      .find((name) => !this.known.includes(name));
    if (unknown) {
      throw new Error(
        `its schema is newer than this program, which does not know the migration ${unknown}. Run a newer Carrel.`,
      );
    }
  }
}
