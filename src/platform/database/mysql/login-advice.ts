const OWN_CERTIFICATE = "ssl-ca=<the server's ca.pem>&ssl-verify=ca";

/** The driver's messages name its own options or none. These name what `DATABASE_URL` takes. */
export function withLoginAdvice(error: unknown): unknown {
  const { code, message, cert } = error as NodeJS.ErrnoException & { cert?: unknown };
  if (code === 'PUBLIC_KEY_RETRIEVAL_NOT_ALLOWED') {
    // The server answers a wrong password as it does one that it has not seen since its start.
    return new Error(
      'Access denied: the user or the password is wrong, or else the server wants the password encrypted. ' +
        `If both are right, add one of these to DATABASE_URL: ${OWN_CERTIFICATE}, ` +
        "server-public-key=<the server's public_key.pem>, socket=<path> or, on a network that you trust, " +
        'allowPublicKeyRetrieval=true.',
    );
  }
  const advised = (advice: string): Error => new Error(`${message.replace(/[.:\s]+$/, '')}. ${advice}`);
  if (code === 'ER_SECURE_TRANSPORT_REQUIRED')
    return advised('Add ssl=true, ssl-ca=<file> or socket=<path> to DATABASE_URL.');
  if (code !== 'HANDSHAKE_SSL_ERROR') return error;
  // Only a failed check of the name carries the certificate.
  if (cert)
    return advised(`In DATABASE_URL, name the host as its certificate does, or use ${OWN_CERTIFICATE}.`);
  return /self.signed|unable to/.test(message)
    ? advised("In DATABASE_URL, name the certificate's authority with ssl-ca=<file>.")
    : error;
}
