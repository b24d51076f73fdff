export interface PersonName {
  family: string;
  given: string;
  suffix?: string | undefined;
  /** It is written "Jane Austen", not "Austen, Jane". */
  isGivenFirst: boolean;
}

const WORDS = /^[\p{L}\p{M}.'’-]+(?: [\p{L}\p{M}.'’-]+)*$/u;
const ORGANISATION =
  /\b(?:and|of|for|the|others|inc|ltd|press|group|team|society|agency|council|committee|commission|consortium|collaboration|association|foundation|institute|university|organi[sz]ation)\b/i;

/** The parts of a name, unless it is a single word or looks like an organisation's. */
export function personNamed(name: string): PersonName | undefined {
  const parts = name.split(', ');
  if (
    parts.length > 3 ||
    ORGANISATION.test(name) ||
    /--|''/.test(name) ||
    !parts.every((part) => WORDS.test(part))
  )
    return undefined;
  const [first = '', given, suffix] = parts;
  if (given) return { family: first, given, suffix, isGivenFirst: false };
  // The family name is the last word, or starts at a particle such as "van".
  const words = first.split(' ');
  const particle = words.findIndex((word) => /^\p{Ll}/u.test(word));
  const at = particle > 0 ? particle : words.length - 1;
  return at > 0
    ? { family: words.slice(at).join(' '), given: words.slice(0, at).join(' '), isGivenFirst: true }
    : undefined;
}
