import { digest } from '../../common/text/digest.js';
import { fault, type Rule } from '../../platform/validation/rule.js';

const CHECKSUM_LENGTH = 8;

export const aCursor: Rule<string> = {
  schema: { type: 'string' },
  check: (input) =>
    /^[\w-]{1,4000}$/.test(input as string)
      ? []
      : fault('Must be a cursor from an earlier answer, unchanged.'),
};

/**
 * The checksum detects a cursor that is damaged, or used with another list. It needs no secret: a cursor is only a
 * position, which is always looked up in the caller's own library.
 */
export function encodeCursor(scope: string, parts: readonly (string | number)[]): string {
  const body = Buffer.from(JSON.stringify(parts)).toString('base64url');
  return body + digest(`${scope}\n${body}`, CHECKSUM_LENGTH);
}

/** The parts of a cursor, or undefined if its checksum, its scope or the types of its parts are wrong. */
export function decodeCursor(
  scope: string,
  cursor: string,
  types: readonly ('string' | 'number')[],
): (string | number)[] | undefined {
  const body = cursor.slice(0, -CHECKSUM_LENGTH);
  if (cursor.slice(-CHECKSUM_LENGTH) !== digest(`${scope}\n${body}`, CHECKSUM_LENGTH)) return undefined;
  try {
    const parts = JSON.parse(Buffer.from(body, 'base64url').toString()) as (string | number)[];
    const fits = (part: unknown, index: number): boolean =>
      types[index] === 'number' ? Number.isFinite(part) : typeof part === 'string';
    return parts.length === types.length && parts.every(fits) ? parts : undefined;
  } catch {
    return undefined;
  }
}
