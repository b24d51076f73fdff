import { digest } from './digest.js';

// What this file returns is stored: a change to it needs a migration that indexes everything again.

const MAX_COMPARED_LENGTH = 255;
/** A longer term is stored as its digest, so that a long key is not repeated for each value of a list. */
const MAX_TERM_BYTES = 100;
/** A list past either limit gets one term, which says that it has to be read. */
const MAX_INDEXED_VALUES = { inList: 100, inAllLists: 500 };

export type Scalar = string | number | boolean;

/** The value, unless it is of a kind that is never compared. */
export function comparable(value: unknown): Scalar | undefined {
  if (typeof value === 'string')
    return value.length <= MAX_COMPARED_LENGTH || Array.from(value).length <= MAX_COMPARED_LENGTH
      ? value
      : undefined;
  return typeof value === 'object' ? undefined : (value as Scalar | undefined);
}

// No word starts with "=", and no key contains "=", "<", ">" or "!". So different facts have different terms.
export const keyTerm = (key: string): string => shortened(`=${key}`);
export const valueTerm = (key: string, value: Scalar): string =>
  shortened(`=${key}=${JSON.stringify(value)}`);
export const memberTerm = (key: string, value: Scalar): string =>
  shortened(`=${key}>${JSON.stringify(value)}`);
export const unindexedListTerm = (key: string): string => shortened(`=${key}>`);

/** Two facts may share a digest, so what it finds has to be checked. */
export const isDigest = (term: string): boolean => term.startsWith('=!');

const shortened = (term: string): string =>
  term.length * 3 <= MAX_TERM_BYTES || Buffer.byteLength(term) <= MAX_TERM_BYTES ? term : `=!${digest(term)}`;

/** A term for each key, for each value, and for each value in a list. */
export function termsOfAttributes(attributes: Record<string, unknown>): string[] {
  const terms: string[] = [];
  let room = MAX_INDEXED_VALUES.inAllLists;
  for (const [key, value] of Object.entries(attributes)) {
    terms.push(keyTerm(key));
    const scalar = comparable(value);
    if (scalar !== undefined) terms.push(valueTerm(key, scalar));
    if (!Array.isArray(value)) continue;
    const members = new Set(value.map(comparable).filter((member) => member !== undefined));
    if (members.size > Math.min(room, MAX_INDEXED_VALUES.inList)) terms.push(unindexedListTerm(key));
    else {
      room -= members.size;
      for (const member of members) terms.push(memberTerm(key, member));
    }
  }
  return terms;
}
