// Loaded ahead of Carrel, it kills the process before the statement that DIE_AT matches.
// With DIED_AT, a file, it dies only once at each such statement, over all runs.
import { appendFileSync, readFileSync } from 'node:fs';
import { BetterSqlite3QueryRunner } from 'typeorm/driver/better-sqlite3/BetterSqlite3QueryRunner.js';
import { MysqlQueryRunner } from 'typeorm/driver/mysql/MysqlQueryRunner.js';

const { DIE_AT = '', DIED_AT } = process.env;

function isNew(sql) {
  if (!DIED_AT) return true;
  const line = `${JSON.stringify(sql.replace(/\d+/g, '').slice(0, 50))}\n`;
  if (readFileSync(DIED_AT, 'utf8').includes(line)) return false;
  appendFileSync(DIED_AT, line);
  return true;
}

for (const { prototype } of [BetterSqlite3QueryRunner, MysqlQueryRunner]) {
  const query = Reflect.get(prototype, 'query');
  prototype.query = function (sql, ...rest) {
    if (new RegExp(DIE_AT).test(sql) && isNew(sql)) process.kill(process.pid, 'SIGKILL');
    return query.call(this, sql, ...rest);
  };
}
