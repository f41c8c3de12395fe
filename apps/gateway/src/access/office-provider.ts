import type { ProviderAccount } from '@claimwire/access';
import { Refusal } from '@claimwire/findings';
import { Installation } from '@claimwire/installation';
import { describeError } from '@claimwire/settings';
import { Injectable } from '@nestjs/common';
import type { Configuration } from 'openid-client';
import { GatewaySettings, type ProviderSettings } from '../gateway-settings';
import { Problem } from '../http/problem';

const TIMEOUT_SECONDS = 10;

/** Where the provider sends the browser back to. The console's sign-in page passes its answer on. */
const returnAddress = (origin: string): string => `${origin}/sign-in`;

/** Sign-in by OpenID Connect: the authorization code flow, with PKCE, a state and a nonce. */
@Injectable()
export class OfficeProvider {
  constructor(
    private readonly installation: Installation,
    private readonly settings: GatewaySettings,
  ) {}

  /** `secrets` is for the browser to keep, so that any gateway can finish, and only for the browser that began. */
  async begin(origin: string): Promise<{ url: string; secrets: string }> {
    const [client, configuration] = [await import('openid-client'), await this.discover()];
    const [verifier, state, nonce] = [client.randomPKCECodeVerifier(), client.randomState(), client.randomNonce()];
    const url = client.buildAuthorizationUrl(configuration, {
      redirect_uri: returnAddress(origin),
      scope: 'openid email profile',
      code_challenge: await client.calculatePKCECodeChallenge(verifier),
      code_challenge_method: 'S256',
      state,
      nonce,
    });
    return { url: url.href, secrets: [verifier, state, nonce].join('.') };
  }

  async finish(origin: string, query: string, secrets = ''): Promise<ProviderAccount> {
    const [pkceCodeVerifier, expectedState, expectedNonce] = secrets.split('.');
    if (!expectedNonce)
      throw new Problem(401, 'This sign-in was not begun in this browser, or took too long. Try again.');
    const [client, configuration] = [await import('openid-client'), await this.discover()];
    const { nameClaim } = this.provider;
    const answer = Object.assign(new URL(returnAddress(origin)), { search: query });
    try {
      const tokens = await client.authorizationCodeGrant(configuration, answer, {
        pkceCodeVerifier,
        expectedState,
        expectedNonce,
      });
      const token = tokens.claims() as NonNullable<ReturnType<typeof tokens.claims>>;
      const claims =
        nameClaim in token ? token : await client.fetchUserInfo(configuration, tokens.access_token, token.sub);
      const [name, unconfirmed] = [
        claims[nameClaim],
        nameClaim === 'email' && String(claims.email_verified) === 'false',
      ];
      return {
        subject: `${token.iss} ${token.sub}`,
        name: typeof name === 'string' && !unconfirmed ? name : undefined,
      };
    } catch (error) {
      const { error: code, cause } = error as { error?: unknown; cause?: unknown };
      const detail = { error: describeError(cause instanceof Error ? cause : error), code };
      this.installation.log.warn(detail, 'A sign-in through the provider failed.');
      throw new Problem(401, 'The provider did not confirm who you are. Try again. If it goes on, the log says why.');
    }
  }

  private get provider(): ProviderSettings {
    if (!this.settings.provider) throw new Refusal('Sign-in through a provider is not set up.');
    return this.settings.provider;
  }

  /** At each sign-in, so that a provider that is down keeps nothing else from starting. */
  private async discover(): Promise<Configuration> {
    const { issuer, clientId, clientSecret } = this.provider;
    const client = await import('openid-client');
    const execute = [
      client.enableNonRepudiationChecks,
      ...(issuer.protocol === 'http:' ? [client.allowInsecureRequests] : []),
    ];
    return client
      .discovery(issuer, clientId, undefined, client.ClientSecretBasic(clientSecret), {
        execute,
        timeout: TIMEOUT_SECONDS,
      })
      .catch((error: unknown) => {
        this.installation.log.warn({ error: describeError(error) }, "The provider's configuration could not be read.");
        throw new Problem(503, `The provider at ${issuer.host} can't be reached, or is not the one that was set up.`);
      });
  }
}
