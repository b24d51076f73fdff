import { Injectable } from '@nestjs/common';
import { Problem } from '../../common/problems/problem.js';
import { Database } from '../database/database.js';

const READY_WITHIN_MS = 2000;

@Injectable()
export class HealthService {
  constructor(private readonly database: Database) {}

  /** The check reads a table, so it also fails on a Galera node without quorum, which still answers `SELECT 1`. */
  async checkReady(): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise((_resolve, reject) => {
      timer = setTimeout(() => reject(Problem.unavailable('The database does not answer.')), READY_WITHIN_MS);
    });
    await Promise.race([this.database.checkSchema(), late]).finally(() => clearTimeout(timer));
    if (this.database.readOnly) throw Problem.unavailable('The database is read-only.');
  }
}
