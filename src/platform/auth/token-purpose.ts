import type { JWTPayload } from 'jose';

/** A provider signs logout tokens and other notices with the keys, issuer and audience of its access tokens. */
export function isNotAccessToken(type: unknown, { events }: JWTPayload): boolean {
  // An explicit type (RFC 8725, 3.11) other than that of an access token (RFC 9068).
  if (typeof type === 'string' && /\+jwt$/i.test(type) && !/\bat\+jwt$/i.test(type)) return true;
  // Older providers give no type, but name the event by a URI (RFC 8417).
  return Object.keys(events ?? {}).some((name) => URL.canParse(name));
}
