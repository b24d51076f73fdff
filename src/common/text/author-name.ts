// What this file returns is stored, in the keys that sort by author: a change to it needs a migration.

/** Goes into the checksum of a cursor that holds an author's key, so that one with an older key is refused. */
export const AUTHOR_KEY_FORMAT = 2;

const SUFFIX = /^(?:[JjSs][Nn]?[Rr]|II|III|IV|VI{1,3}|IX|2nd|3rd|[4-9]th)\.?$/;
const INITIALS = /^(?:\p{Lu}{1,3}|(?:\p{Lu}[.-]{1,2})+\p{Lu}?)$/u;

/** A name without what follows the family name: a suffix such as "Jr.", and initials as in "Young AB". */
export function withoutSuffixes(author = ''): string {
  const [first = '', ...rest] = author.split(',').map((part) => part.trim());
  const givenNames = rest.filter((part) => !SUFFIX.test(part));
  const words = first.split(/\s+/);
  // In a name that is all in capitals, a short last word is the family name.
  const mayEndInInitials = givenNames.length === 0 && /\p{Ll}/u.test(first);
  const isPassedOver = (word = ''): boolean => SUFFIX.test(word) || (mayEndInInitials && INITIALS.test(word));
  const kept = words.slice(0, 1 + words.findLastIndex((word, index) => index === 0 || !isPassedOver(word)));
  const name = kept.length === words.length ? first : kept.join(' ');
  return [name, ...givenNames].join(',');
}
