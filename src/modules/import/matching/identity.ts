import { digest } from '../../../common/text/digest.js';

// Identities and the ids made from them are stored: a change here would double the books of the next import.

/** Each can tell apart two books of one title, but only where both books have it. */
const QUALIFIERS = ['isbn', 'url', 'otherId', 'kind', 'series', 'number', 'edition', 'year'] as const;
/** `rest` stands for the columns that fill no field. They change freely, so they only choose between namesakes. */
const PARTS = ['title', 'authors', ...QUALIFIERS, 'rest'] as const;

export type IdentityPart = (typeof PARTS)[number];

/** What tells one book from another where a file has no row id: a fingerprint of each part, empty if not known. */
export type Identity = Record<IdentityPart, string>;

/** Bounds the comparisons for a title that a file repeats thousands of times. */
export const MAX_CANDIDATES = 50;

function identityBy(part: (name: IdentityPart, index: number) => string): Identity {
  const identity = {} as Identity;
  PARTS.forEach((name, index) => (identity[name] = part(name, index)));
  return identity;
}

/** Ignores case and the kind and amount of white space. */
const fingerprintOf = (text: string | null | undefined): string =>
  text ? digest(text.normalize('NFC').toLowerCase().replace(/\s+/g, ' '), 10) : '';

export const identityOf = (texts: Partial<Record<IdentityPart, string | null>>): Identity =>
  identityBy((name) => fingerprintOf(texts[name]));

export const serializeIdentity = (identity: Identity): string =>
  PARTS.map((name) => identity[name]).join(',');

export function parseIdentity(written: string): Identity {
  const parts = written.split(',');
  return identityBy((_name, index) => parts[index] ?? '');
}

/** Everything that a book's id is derived from. */
export const stableKeyOf = (identity: Identity): string => serializeIdentity({ ...identity, rest: '' });

/** Its ISBN, or else such a number as a DOI. */
export const standardNumberOf = ({ isbn, otherId }: Identity): string => isbn || otherId;

export const workKeyOf = ({ title, authors }: Identity): string => `${title},${authors}`;

export const isBlankIdentity = ({ title, authors, isbn, url, otherId }: Identity): boolean =>
  title + authors + isbn + url + otherId === '';

export const conflict = (a: string, b: string): boolean => a !== '' && b !== '' && a !== b;

/** Whether nothing that is known of both tells them apart. */
export const qualifiersAgree = (a: Identity, b: Identity): boolean =>
  !QUALIFIERS.some((name) => conflict(a[name], b[name]));

/** The newer identity, with what it lacks taken from the older. */
export function withFallback(newer: Identity, older: Identity | undefined): Identity {
  return identityBy((name) => newer[name] || (older?.[name] ?? ''));
}
