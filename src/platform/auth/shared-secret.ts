import { SignJWT } from 'jose';

/** The audience that a token under `JWT_SECRET` must have, if it has one at all. */
export const OWN_AUDIENCE = 'carrel';

export const secretKey = (secret: string): Uint8Array => new TextEncoder().encode(secret);

export function signToken(
  secret: string,
  reader: string,
  lifetimeSeconds: number,
  name?: string,
): Promise<string> {
  return new SignJWT({ name })
    .setProtectedHeader({ alg: 'HS256', typ: 'JWT' })
    .setSubject(reader)
    .setIssuedAt()
    .setExpirationTime(`${lifetimeSeconds}s`)
    .sign(secretKey(secret));
}
