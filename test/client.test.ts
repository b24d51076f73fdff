import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Carrel, CarrelError } from '../client/src/index.js';
import { range } from './support/client.js';
import { WORKBOOK } from './support/documents.js';
import { api, server, useServer } from './support/server.js';
import { groupOf } from './support/tokens.js';

useServer();

const connect = (more = {}) => new Carrel({ baseUrl: server.url, token: () => api.token, ...more });
const dune = { params: { path: { id: 'dune' } } };

it('writes in a group, undoes, and throws a refusal', async () => {
  const group = await groupOf(api);
  const club = connect().in(group);
  const { data, historyId = '' } = await club.PUT('/readings/{id}', { ...dune, body: { title: 'Dune' } });
  expect([await api.in(group).ok('GET', '/readings/dune'), await api.ids('/readings')]).toEqual([data, []]);
  expect((await club.GET('/groups')).data.items).toMatchObject([{ id: group }]);
  await club.undo(historyId);
  const failure = await club.GET('/readings/{id}', dune).catch((error: unknown) => error);
  expect([failure instanceof CarrelError, failure]).toMatchObject([true, { status: 404, code: 'not-found' }]);
});

it('pages as it is asked, also from an offset', async () => {
  await api.ok('PATCH', '/readings', { put: range(7).map((n) => ({ id: `r${n}`, title: `T${n}` })) });
  let requests = 0;
  const carrel = connect({ fetch: (request: Request) => (requests++, fetch(request)) });
  const ids: string[] = [];
  for await (const { id } of carrel.list('/readings', { limit: 2, offset: 1, sort: 'title' }))
    if (ids.push(id) === 4) break;
  expect([ids, requests]).toEqual([['r1', 'r2', 'r3', 'r4'], 2]);
});

it('imports bytes and exports a file', async () => {
  const carrel = connect();
  expect((await carrel.import(new Uint8Array(WORKBOOK), { dryRun: true })).data.created).toBe(2);
  await carrel.import(new Uint8Array([...Buffer.from('Title\n'), 0xcc, 0xe8, 0xf0]), {
    charset: 'windows-1251',
  });
  expect(await (await carrel.export({ q: 'мир' })).text()).toContain('"Мир"');
});

it('asks once for a fresh token', async () => {
  const asked: boolean[] = [];
  const token =
    (good: string | undefined) =>
    ({ refresh }) => (asked.push(refresh), refresh ? good : 'stale');
  expect((await connect({ token: token(api.token) }).GET('/me')).data.reader).toBe(api.reader);
  await expect(connect({ token: token('bad') }).GET('/me')).rejects.toMatchObject({ status: 401 });
  expect(asked).toEqual([false, true, false, true]);
});

it('repeats a write after a lost answer and no sooner than Retry-After, and then gives up', async () => {
  const times: number[] = [];
  const bodies: string[] = [];
  const gateway = createServer((request, response) => {
    request
      .on('data', (part) => bodies.push(String(part)))
      .on('end', () => {
        if (times.push(performance.now()) === 1) request.socket.destroy();
        else response.writeHead(503, { 'retry-after': '1' }).end('<h1>Busy</h1>');
      });
  }).listen(0, '127.0.0.1');
  await once(gateway, 'listening');
  const carrel = new Carrel({
    baseUrl: `http://127.0.0.1:${(gateway.address() as AddressInfo).port}`,
    retries: 2,
  });
  await expect(carrel.PUT('/readings/{id}', { ...dune, body: {} })).rejects.toMatchObject({
    status: 503,
    problem: undefined,
  });
  gateway.close().closeAllConnections();
  expect(bodies).toEqual(['{}', '{}', '{}']);
  expect(times[2] - times[1]).toBeGreaterThan(990);
});

it('streams over a reconnect without a gap, and throws when the cursor is refused', async () => {
  let cut = new AbortController();
  const carrel = connect({
    fetch: (request: Request) =>
      fetch(request, { signal: AbortSignal.any([request.signal, (cut = new AbortController()).signal]) }),
  });
  const seen: string[] = [];
  for await (const message of carrel.stream({ since: 'now' })) {
    if (seen.push(message.event === 'change' ? message.change.id : message.event) === 1) cut.abort();
    else if (message.event === 'offline') await api.readings({ meanwhile: [] });
    else if (message.event === 'ready') break;
  }
  expect(seen).toEqual(['ready', 'offline', 'meanwhile', 'ready']);
  const foreign = await (await server.reader()).now();
  await expect(carrel.stream({ since: foreign }).next()).rejects.toMatchObject({ code: 'cursor-expired' });
});
