import { Refusal } from '@claimwire/findings';

export interface ProviderSettings {
  issuer: URL;
  clientId: string;
  clientSecret: string;
  /** The claim that holds the user's name. */
  nameClaim: string;
  /** Passwords are turned off, so that nobody gets round the provider's second factor. */
  only: boolean;
}

function readProvider(env: NodeJS.ProcessEnv): ProviderSettings | undefined {
  const [issuer, clientId, clientSecret, nameClaim, only] = [
    'ISSUER',
    'CLIENT_ID',
    'CLIENT_SECRET',
    'NAME_CLAIM',
    'ONLY',
  ].map((name) => env[`CLAIMWIRE_OIDC_${name}`]?.trim());
  if (only && only !== 'true' && only !== 'false') throw new Refusal('CLAIMWIRE_OIDC_ONLY must be true or false.');
  if (!issuer && !clientId && !clientSecret && only !== 'true') return undefined;
  if (!issuer || !clientId || !clientSecret)
    throw new Refusal(
      'Sign-in through a provider needs CLAIMWIRE_OIDC_ISSUER, CLAIMWIRE_OIDC_CLIENT_ID and CLAIMWIRE_OIDC_CLIENT_SECRET.',
    );
  if (!/^(https:\/\/|http:\/\/(localhost|127\.0\.0\.1)(:\d+)?(\/|$))/.test(issuer) || !URL.canParse(issuer))
    throw new Refusal('CLAIMWIRE_OIDC_ISSUER must be an https address.');
  return { issuer: new URL(issuer), clientId, clientSecret, nameClaim: nameClaim || 'email', only: only === 'true' };
}

export class GatewaySettings {
  /** Where people reach the console, if a proxy stands in front. Links start with it, and https makes the cookie secure. */
  readonly publicUrl?: string;
  /** The addresses of proxies whose X-Forwarded headers are believed. */
  readonly trustedProxies?: string;
  readonly uploadLimitBytes: number;
  readonly requestsPerMinute: number;
  readonly provider?: ProviderSettings;

  constructor(env: NodeJS.ProcessEnv) {
    const whole = (name: string, fallback: number): number => {
      const value = env[name]?.trim() || String(fallback);
      if (/^[1-9]\d{0,8}$/.test(value)) return Number(value);
      throw new Refusal(`${name} must be a whole number from 1 to 999999999, not "${value}".`);
    };
    const url = env.CLAIMWIRE_PUBLIC_URL?.trim();
    if (url && !(/^https?:\/\/[^/?#@]+\/?$/.test(url) && URL.canParse(url)))
      throw new Refusal('CLAIMWIRE_PUBLIC_URL must be an address with no path, such as https://claims.example.org.');
    this.publicUrl = url ? new URL(url).origin : undefined;
    this.trustedProxies = env.CLAIMWIRE_TRUSTED_PROXIES?.trim() || undefined;
    this.uploadLimitBytes = whole('CLAIMWIRE_UPLOAD_LIMIT_MB', 10_240) * 2 ** 20;
    this.requestsPerMinute = whole('CLAIMWIRE_REQUESTS_PER_MINUTE', 1200);
    this.provider = readProvider(env);
  }
}
