const DAY_MS = 86_400_000;

const padded = (number: number, digits = 2): string => String(number).padStart(digits, '0');
const tableOf = (length: number, write: (number: number) => string): string[] =>
  Array.from({ length }, (_, number) => write(number));

const MINUTES = tableOf(24 * 60, (minute) => `${padded(Math.floor(minute / 60))}:${padded(minute % 60)}:`);
const SECONDS = tableOf(60, padded);
const MILLISECONDS = tableOf(1000, (ms) => `.${padded(ms, 3)}Z`);
const dates = new Map<number, string>();

/** The same text as `toISOString`, from lookup tables. That call would be the largest single cost of a page. */
export function timestampOf(microseconds: number): string {
  const ms = Math.floor(microseconds / 1000);
  const day = Math.floor(ms / DAY_MS);
  let date = dates.get(day);
  if (date === undefined) dates.set(day, (date = new Date(ms).toISOString().slice(0, 11)));
  const time = ms - day * DAY_MS;
  const [minute, second] = [MINUTES[Math.floor(time / 60_000)], SECONDS[Math.floor(time / 1000) % 60]];
  return date + (minute ?? '') + (second ?? '') + (MILLISECONDS[time % 1000] ?? '');
}

let lastNow = 0;

/** The clock's time in microseconds. Calls within one millisecond count up, so that they sort in their order. */
export function now(): number {
  const ms = Date.now();
  return (lastNow = Math.floor((lastNow + 1) / 1000) === ms ? lastNow + 1 : ms * 1000);
}

/** The last microsecond of that moment, so that nothing made so far is later than `daysAgo(0)`. */
export const daysAgo = (days: number): number => (Date.now() - days * DAY_MS) * 1000 + 999;
