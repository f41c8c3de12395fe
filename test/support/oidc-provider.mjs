// An OpenID provider on loopback, in a process of its own because Jest can't load an ES module. It signs in whoever the
// request's `account` names: `ID:EMAIL`, with `:unconfirmed` after it if the address is not verified.
import { once } from 'node:events';
import { createServer } from 'node:http';
import Provider from 'oidc-provider';

const server = createServer().listen(0, '127.0.0.1');
await once(server, 'listening');
const issuer = `http://127.0.0.1:${server.address().port}`;
const accounts = new Map();
const provider = new Provider(issuer, {
  clients: [{ client_id: 'claimwire', client_secret: 'synthetic', redirect_uris: [process.argv[2]] }],
  claims: { email: ['email', 'email_verified'], profile: ['preferred_username'] },
  extraParams: ['account'],
  features: { devInteractions: { enabled: false } },
  findAccount: (_, accountId) => ({ accountId, claims: () => ({ sub: accountId, ...accounts.get(accountId) }) }),
});

async function signIn(request, response) {
  const { params } = await provider.interactionDetails(request, response);
  const [accountId, email, unconfirmed] = (params.account ?? process.argv[3]).split(':');
  accounts.set(accountId, { email, email_verified: !unconfirmed });
  const grant = new provider.Grant({ accountId, clientId: 'claimwire' });
  grant.addOIDCScope(params.scope);
  await provider.interactionFinished(request, response, {
    login: { accountId },
    consent: { grantId: await grant.save() },
  });
}

const answer = provider.callback();
server.on('request', (request, response) =>
  (request.url.startsWith('/interaction/') ? signIn : answer)(request, response),
);
console.log(`issuer ${issuer}`);
