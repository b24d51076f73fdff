import { Carrel } from 'carrel-client';
import { type User, UserManager } from 'oidc-client-ts';

/** From serve.js. */
declare const CONFIG: {
  carrelUrl: string;
  oidc?: { issuer: string; audience: string; clientId: string };
  sampleReaders: { name: string; token: string }[];
};
export const { carrelUrl, oidc, sampleReaders } = CONFIG;

export interface Session {
  carrel: Carrel;
  reader: string;
  name: string;
  signOut: (() => void) | undefined;
}

const provider =
  oidc &&
  new UserManager({
    authority: oidc.issuer,
    client_id: oidc.clientId,
    redirect_uri: location.origin + location.pathname,
    scope: 'openid profile',
    // Providers differ in how they are told which API a token is for.
    resource: URL.canParse(oidc.audience) ? oidc.audience : undefined,
    extraQueryParams: { audience: oidc.audience },
    extraTokenParams: URL.canParse(oidc.audience) ? { resource: oidc.audience } : {},
  });

/** Kept for each window, so that two windows can be two readers. */
export function switchTo(key: 'sample reader' | 'token', value: string): void {
  sessionStorage.setItem(key, value);
  location.reload();
}

export function signInAtProvider(): Promise<void> | undefined {
  // An invitation's link survives the way there and back.
  return provider?.signinRedirect({
    state: new URLSearchParams(location.search).has('state') ? '/' : location.href,
  });
}

/** Rejects unless Carrel takes the reader's token, or needs none. */
export async function startSession(): Promise<Session> {
  if (provider && new URLSearchParams(location.search).has('state')) {
    const { state } = await provider.signinRedirectCallback();
    history.replaceState(null, '', state as string);
  }
  const sample =
    sampleReaders.find(({ name }) => name === sessionStorage.getItem('sample reader')) ?? sampleReaders[0];
  const pasted = sessionStorage.getItem('token') ?? undefined;
  const carrel = new Carrel({
    baseUrl: carrelUrl,
    token: async ({ refresh }) =>
      provider ? (await userOf(provider, refresh))?.access_token : (sample?.token ?? pasted),
  });
  const { reader, name } = (await carrel.GET('/me')).data;
  const signOut = (): void => {
    sessionStorage.clear();
    location.assign(location.pathname);
  };
  return {
    carrel,
    reader,
    name: name ?? reader,
    signOut: (provider ?? pasted) && !sample ? signOut : undefined,
  };
}

async function userOf(manager: UserManager, refresh: boolean): Promise<User | null> {
  const user = await manager.getUser();
  return user && refresh ? manager.signinSilent().catch(() => null) : user;
}
