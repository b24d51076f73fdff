import { Semaphore } from './semaphore.js';

const LIMITS = { concurrency: 2, maxWaiting: 2, maxWaitMs: 1000, refusal: 'Busy.' };
const REFUSED = { status: 503, message: 'Busy.' };

let semaphore: Semaphore;
let started: string[];

/** Queues a task that runs until the test ends it. */
function task(name: string) {
  let finish, fail;
  const work = new Promise((resolve, reject) => ([finish, fail] = [resolve, reject]));
  const result = semaphore.run(() => {
    started.push(name);
    return work;
  });
  return { result, finish, fail };
}

beforeEach(() => {
  jest.useFakeTimers();
  semaphore = new Semaphore(LIMITS);
  started = [];
});
afterEach(() => jest.useRealTimers());

it('runs a limited number of tasks, and admits the others in their order', async () => {
  const tasks = ['a', 'b', 'c', 'd'].map(task);
  expect(started).toEqual(['a', 'b']);
  tasks[1].finish('B');
  expect(await tasks[1].result).toBe('B');
  tasks.push(task('e'));
  await jest.advanceTimersByTimeAsync(0);
  expect([started, semaphore.idle]).toEqual([['a', 'b', 'c'], false]);
  for (const { finish } of tasks) finish();
  await Promise.all(tasks.map(({ result }) => result));
  expect([started, semaphore.idle, jest.getTimerCount()]).toEqual([['a', 'b', 'c', 'd', 'e'], true, 0]);
});

it('frees the place of a task that fails', async () => {
  const [first] = ['a', 'b', 'c'].map(task);
  first.fail(new Error('Broken'));
  await expect(first.result).rejects.toThrow('Broken');
  expect(started).toEqual(['a', 'b', 'c']);
});

it('refuses at once when the queue is full', async () => {
  ['a', 'b', 'c', 'd'].forEach(task);
  await expect(task('e').result).rejects.toMatchObject(REFUSED);
});

it('refuses a task that has waited too long, and never runs it', async () => {
  const [a, b, c] = ['a', 'b', 'c'].map(task);
  jest.advanceTimersByTime(LIMITS.maxWaitMs);
  await expect(c.result).rejects.toMatchObject(REFUSED);
  a.finish();
  b.finish();
  await Promise.all([a.result, b.result]);
  expect([started, semaphore.idle]).toEqual([['a', 'b'], true]);
});
