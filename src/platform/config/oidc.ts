import { StartupError } from './startup-error.js';

export interface OidcSettings {
  issuer: string;
  audience: string;
  /** If set, there is no discovery. */
  jwksUrl: string | undefined;
  readerClaim: string;
  audienceClaim: string;
}

type Read = (name: string) => string | undefined;

const NEED_AN_ISSUER = ['OIDC_AUDIENCE', 'OIDC_JWKS_URL', 'OIDC_READER_CLAIM', 'OIDC_AUDIENCE_CLAIM'];

export function parseOidc(read: Read): OidcSettings | undefined {
  const issuer = read('OIDC_ISSUER');
  if (!issuer) {
    const stray = NEED_AN_ISSUER.find((name) => read(name));
    if (stray) throw new StartupError(`${stray} is set, so OIDC_ISSUER must be set too.`);
    return undefined;
  }
  const audience = read('OIDC_AUDIENCE');
  if (!audience) {
    throw new StartupError(
      'OIDC_ISSUER needs OIDC_AUDIENCE, or tokens meant for any other service would pass.',
    );
  }
  if (!/^https?:\/\/[^?#@\s]+$/.test(issuer) || !URL.canParse(issuer) || issuer.includes('/.well-known/')) {
    throw new StartupError('OIDC_ISSUER must be the http(s) URL that tokens carry as "iss".');
  }
  const readerClaim = claimName('OIDC_READER_CLAIM', read) ?? 'sub';
  const audienceClaim = claimName('OIDC_AUDIENCE_CLAIM', read) ?? 'aud';
  if (['iss', 'aud', audienceClaim].includes(readerClaim)) {
    throw new StartupError(
      'OIDC_READER_CLAIM must not be "iss", "aud" or OIDC_AUDIENCE_CLAIM: everyone would be the same reader.',
    );
  }
  return { issuer, audience, jwksUrl: parseJwksUrl(read('OIDC_JWKS_URL')), readerClaim, audienceClaim };
}

function claimName(setting: string, read: Read): string | undefined {
  const name = read(setting);
  if (name === undefined || /^[^\s"',]+$/.test(name)) return name;
  throw new StartupError(`${setting} must be the name of one claim, such as oid or client_id.`);
}

function parseJwksUrl(text: string | undefined): string | undefined {
  if (text === undefined) return undefined;
  const url = /^https?:\/\/\S+$/.test(text) ? URL.parse(text) : null;
  if (url && !url.username && !url.password && !url.pathname.endsWith('/openid-configuration')) return text;
  throw new StartupError(
    'OIDC_JWKS_URL must be the http(s) URL of the provider\'s keys, its "jwks_uri", without a user or password.',
  );
}
