/** The values of the two conditional headers, as sent. */
export interface Conditions {
  ifMatch?: string;
  ifNoneMatch?: string;
}

/** The header whose condition does not hold for a resource with this tag, or for none (RFC 9110, 13.2.2). */
export function failedCondition(
  { ifMatch, ifNoneMatch }: Conditions,
  etag: string | undefined,
): 'If-Match' | 'If-None-Match' | undefined {
  if (ifMatch !== undefined && !matchesTag(ifMatch, etag, 'strong')) return 'If-Match';
  if (ifNoneMatch !== undefined && matchesTag(ifNoneMatch, etag, 'weak')) return 'If-None-Match';
  return undefined;
}

/** Carrel itself weakens the tag of a list that it compresses, so there `If-Match` takes both forms. */
export function forLists({ ifMatch, ifNoneMatch }: Conditions): Conditions {
  return { ifMatch: ifMatch?.replaceAll('W/', ''), ifNoneMatch };
}

export function weakTagHint({ ifMatch }: Conditions = {}): string | undefined {
  return ifMatch?.includes('W/')
    ? 'A weak tag (W/"…") never matches. A proxy that compresses answers weakens the ETag header; send the "etag" of the body.'
    : undefined;
}

function matchesTag(header: string, etag: string | undefined, comparison: 'strong' | 'weak'): boolean {
  if (etag === undefined) return false;
  if (header.trim() === '*') return true;
  // Carrel's tags hold no comma, so splitting at one cannot make or break a match.
  const tags = header.split(',').map((tag) => tag.trim());
  return tags.includes(etag) || (comparison === 'weak' && tags.includes(`W/${etag}`));
}
