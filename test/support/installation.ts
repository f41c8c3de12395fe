import { standards } from '@claimwire/cli/standards';
import { Installation } from '@claimwire/installation';
import { readSettings } from '@claimwire/settings';
import type { Site } from './site';

/** The site's data, opened in the test's own process, as the gateway opens it. The caller closes it. */
export function installationOf(site: Site) {
  const env = { ...site.env, DATABASE_URL: site.postgres.url, CLAIMWIRE_LOG_LEVEL: 'silent' };
  return Installation.open(readSettings(env), standards);
}
