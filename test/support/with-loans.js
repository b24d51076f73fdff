// Loaded ahead of Carrel, it adds a table as a team would: with an entity and a migration, and nothing else.
import 'reflect-metadata';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { MIGRATIONS } from '../../dist/platform/database/migrations/index.js';
import { isSqlite } from '../../dist/platform/database/migrations/steps.js';

class Loan {
  id;
}
PrimaryGeneratedColumn()(Loan.prototype, 'id');
Column({ type: 'text', name: 'lent to' })(Loan.prototype, 'borrower');
Column({ type: 'datetime', precision: 3 })(Loan.prototype, 'due');
Entity('loans')(Loan);

MIGRATIONS.push(
  class {
    name = 'Loans9999999999999';

    async up(runner) {
      const generated = isSqlite(runner) ? 'AUTOINCREMENT' : 'AUTO_INCREMENT';
      await runner.query(
        `CREATE TABLE loans (id integer PRIMARY KEY ${generated}, \`lent to\` text, due datetime(3))`,
      );
      await runner.query("INSERT INTO loans VALUES (1, 'the first', '2030-01-01 12:00:00.000')");
    }
  },
);
