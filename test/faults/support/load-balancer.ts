import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, writeFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { eventually } from '../../support/eventually.js';
import { freePort } from '../../support/ports.js';
import { afterTest } from './stage.js';

/** HAProxy in front of Carrel's processes. It never sends a request twice, so it hides no failure. */
export async function startLoadBalancer() {
  const port = await freePort();
  const folder = mkdtempSync(join(tmpdir(), 'carrel-test-'));
  afterTest(() => rm(folder, { recursive: true }));
  const [config, socket] = [join(folder, 'haproxy.cfg'), join(folder, 'haproxy.sock')];
  writeFileSync(
    config,
    `global
       maxconn 200
       stats socket ${socket} level admin
     listen carrel
       mode http
       bind 127.0.0.1:${port}
       balance roundrobin
       retries 0
       timeout connect 10s
       timeout client 10m
       timeout server 10m\n`,
  );
  const child = spawn('haproxy', ['-db', '-f', config], {
    env: { PATH: `${process.env.PATH}:/usr/sbin` },
    stdio: 'ignore',
  });
  afterTest(async () => child.kill('SIGKILL') && once(child, 'exit'));
  const command = (line: string) => text(connect(socket).end(`${line}\n`));
  await eventually(() => command('show info'));
  const nameOf = (url: string) => `carrel/port${new URL(url).port}`;
  return {
    url: `http://127.0.0.1:${port}`,
    async add(url: string) {
      expect(await command(`add server ${nameOf(url)} ${new URL(url).host}`)).toContain('registered');
      await command(`enable server ${nameOf(url)}`);
    },
    /** Requests that are under way go on. */
    async remove(url: string) {
      expect((await command(`set server ${nameOf(url)} state drain`)).trim()).toBe('');
    },
  };
}
