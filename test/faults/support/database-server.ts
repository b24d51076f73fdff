import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { queryMysql } from '../../support/databases.js';
import { eventually } from '../../support/eventually.js';

export const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin` };

/** A server of the test's own, with durable commits, on loopback and in a temporary folder. */
export abstract class DatabaseServer {
  readonly folder = mkdtempSync(join(tmpdir(), 'carrel-database-'));
  private child: ChildProcess | undefined;
  private options: string[] = [];

  protected constructor(
    readonly port: number,
    private readonly program: string,
  ) {}

  url(database = 'mysql'): string {
    return `mysql://root@127.0.0.1:${this.port}/${database}`;
  }

  /** The database `carrel`, with the user that the manual asks for: it has no right beyond that database. */
  async createCarrelDatabase(): Promise<string> {
    await this.query(
      "CREATE DATABASE carrel; CREATE USER carrel@'127.0.0.1' IDENTIFIED BY 'hunter2'; GRANT ALL ON carrel.* TO carrel@'127.0.0.1'",
    );
    return `mysql://carrel:hunter2@127.0.0.1:${this.port}/carrel`;
  }

  query(sql: string): Promise<any[]> {
    return queryMysql(this.url(), sql);
  }

  /** Without options, it starts as it did last time. */
  async start(options = this.options): Promise<this> {
    this.options = options;
    const log = join(this.folder, 'server.log');
    const own = [
      `--port=${this.port}`,
      '--bind-address=127.0.0.1',
      `--socket=${this.folder}/socket`,
      `--log-error=${log}`,
    ];
    this.child = spawn(this.program, [...this.baseOptions(), ...own, ...options], { env, stdio: 'ignore' });
    await eventually(() => this.query('SELECT COUNT(*) FROM user'), 90_000).catch(() => {
      throw new Error(`${this.program} did not start:\n${readFileSync(log, 'utf8').slice(-3000)}`);
    });
    return this;
  }

  signal(signal: 'SIGSTOP' | 'SIGCONT'): void {
    this.child?.kill(signal);
  }

  async stop(signal: 'SIGKILL' | 'SIGTERM' = 'SIGKILL'): Promise<void> {
    if (this.child?.kill(signal)) await once(this.child, 'exit');
    this.child = undefined;
  }

  async remove(): Promise<void> {
    await this.stop();
    rmSync(this.folder, { recursive: true, force: true });
  }

  protected baseOptions(): string[] {
    return ['--no-defaults', `--datadir=${this.folder}/data`, `--tmpdir=${this.folder}`];
  }
}
