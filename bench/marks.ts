import { equal } from 'node:assert/strict';
import { range } from '../test/support/client.js';
import { type Scene, touch } from './growth.js';
import { call, seed, startServer } from './harness.js';

const ON_EACH = 20;
const AT_ONCE = 100;

/** The library has `size` marks, and each reading has 20 of them, whatever the size. */
export const marks: Scene = async (database, size) => {
  const server = await startServer(database.url);
  const readings = size / ON_EACH;
  await seed(server, [0], readings, (n) => ({ id: `r${n}` }));
  const put = (n: number) =>
    call(server, 'PUT', `/marks/m${Math.floor(n / readings)}?about=r${n % readings}`, { value: n % 5 });
  for (let from = 0; from < size; from += AT_ONCE)
    await Promise.all(range(AT_ONCE).map((n) => put(from + n)));
  return {
    "The counts of one reading's marks": async (sample: number) => {
      await touch(server);
      const answer = await call(server, 'GET', `/marks?about=r${(sample * 7919) % readings}&counts=true`);
      equal(answer.json().counts.length, ON_EACH);
      return answer;
    },
  };
};
