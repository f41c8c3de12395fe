import { Refusal } from '@claimwire/findings';

export class GatewaySettings {
  /** Where people reach the console, if a proxy stands in front. Links start with it, and https makes the cookie secure. */
  readonly publicUrl?: string;
  /** The addresses of proxies whose X-Forwarded headers are believed. */
  readonly trustedProxies?: string;
  readonly uploadLimitBytes: number;
  readonly requestsPerMinute: number;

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
  }
}
