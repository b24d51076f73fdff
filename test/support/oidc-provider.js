// A real OpenID provider on loopback, as a process of its own. Arguments: the port, its private keys as JSON, and
// the URL of a page for which Ada signs in without being asked.
import Provider from 'oidc-provider';

const NAMES = { ada: 'Ada Lovelace', ben: 'Ben Okri' };
const [port, keys, page] = process.argv.slice(2);
const provider = new Provider(`http://127.0.0.1:${port}`, {
  jwks: { keys: JSON.parse(keys) },
  clients: [
    ...Object.keys(NAMES).map((id) => ({
      client_id: id,
      client_secret: 'secret',
      grant_types: ['client_credentials'],
      redirect_uris: [],
      response_types: [],
    })),
    ...(page
      ? [{ client_id: 'carrel-example', token_endpoint_auth_method: 'none', redirect_uris: [page] }]
      : []),
  ],
  clientBasedCORS: () => true,
  extraTokenClaims: (_context, token) => ({
    name: NAMES['accountId' in token ? token.accountId : token.clientId],
  }),
  features: {
    devInteractions: { enabled: false },
    clientCredentials: { enabled: true },
    resourceIndicators: {
      enabled: true,
      getResourceServerInfo: (_context, audience) => ({ scope: '', audience, accessTokenFormat: 'jwt' }),
    },
  },
});
provider.use(async (context, next) => {
  if (!context.path.startsWith('/interaction/')) return next();
  const grant = new provider.Grant({ accountId: 'ada', clientId: 'carrel-example' });
  grant.addOIDCScope('openid profile');
  const result = { login: { accountId: 'ada' }, consent: { grantId: await grant.save() } };
  context.redirect(await provider.interactionResult(context.req, context.res, result));
});
provider.listen(Number(port), '127.0.0.1', () => process.send?.('listening'));
process.on('disconnect', () => process.exit());
