import { readFileSync, writeFileSync } from 'node:fs';
import type { Exchange } from './exchange.js';

export const COLLECTION = 'carrel.postman_collection.json';
export const TYPES = 'index.d.ts';
export const CLIENT_EXPORTS = 'client-exports.txt';

// A recording has one exchange a line. Resources and problems recur all the time, so each is written out
// once, with a number under "#", and after that as "#<number>".
const recurs = (value): boolean => Boolean(value?.createdAt ?? value?.requestId);

export function writeRecording(file: string, exchanges: Exchange[]): void {
  const numbers = new Map<string, number>();
  const shorten = (_key: string, value) => {
    if (!recurs(value)) return value;
    const text = JSON.stringify(value);
    if (numbers.has(text)) return `#${numbers.get(text)}`;
    numbers.set(text, numbers.size + 1);
    return { '#': numbers.size, ...value };
  };
  const lines = exchanges.map((exchange) => `${JSON.stringify(exchange, shorten)}\n`);
  writeFileSync(file, lines.join(''));
}

export function readRecording(file: string): Exchange[] {
  const known = new Map<unknown, object>();
  const restore = (_key: string, value) => {
    if (!recurs(value)) return known.get(value) ?? value;
    const { '#': number, ...fields } = value;
    known.set(`#${number}`, fields);
    return fields;
  };
  const lines = readFileSync(file, 'utf8').trimEnd().split('\n');
  return lines.map((line) => JSON.parse(line, restore));
}
