import { digest } from '../../../common/text/digest.js';

// Identities and the ids made from them are stored: a change here would double the books of the next import.

/** These tell apart two books of one title, but only if both books have a value. */
const QUALIFIERS = ['isbn', 'url', 'otherId', 'kind', 'series', 'number', 'edition', 'year'] as const;
/**
 * The order is stored. `rest` covers the columns that fill no field. Those change often, so it only decides
 * between books that are otherwise alike.
 */
const PARTS = ['title', 'authors', ...QUALIFIERS, 'rest'] as const;

export type IdentityPart = (typeof PARTS)[number];

/** Identifies a book in a file without row ids: a fingerprint of each part, or '' if the part is unknown. */
export type Identity = Record<IdentityPart, string>;

/**
 * The most books that one book is compared with. A title repeated thousands of times would take quadratic
 * time.
 */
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

/** The identity without `rest`. A new reading's id is derived from it. */
export const stableKeyOf = (identity: Identity): string => serializeIdentity({ ...identity, rest: '' });

export const derivedIdOf = (format: string, identity: Identity): string =>
  `${format}.${digest(stableKeyOf(identity))}`;

/** The ISBN, or else another identifier such as a DOI. */
export const standardNumberOf = ({ isbn, otherId }: Identity): string => isbn || otherId;

export const workKeyOf = ({ title, authors }: Identity): string => `${title},${authors}`;

export const isBlankIdentity = ({ title, authors, isbn, url, otherId }: Identity): boolean =>
  title + authors + isbn + url + otherId === '';

export const conflict = (a: string, b: string): boolean => a !== '' && b !== '' && a !== b;

/** True unless a qualifier that both have differs. */
export const qualifiersAgree = (a: Identity, b: Identity): boolean =>
  !QUALIFIERS.some((name) => conflict(a[name], b[name]));

/** The newer identity, with what it lacks taken from the older. */
export function withFallback(newer: Identity, older: Identity | undefined): Identity {
  return identityBy((name) => newer[name] || (older?.[name] ?? ''));
}
