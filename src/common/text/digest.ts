import { hash } from 'node:crypto';

/** A short, URL-safe fingerprint of the text; the default length holds 96 bits. */
export function digest(text: string, length = 16): string {
  return hash('sha256', text, 'base64url').slice(0, length);
}
