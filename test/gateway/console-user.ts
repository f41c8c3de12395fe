import { source as axe } from 'axe-core';
import { readFileSync } from 'node:fs';
import type { Browser, Page } from 'playwright-core';
import { eventually, Site } from '../support';
import { launchChromium } from '../support/browser';
import { keyHolder, startGateway, type Caller } from '../support/gateway';

type Started = { site: Site; page: Page; api: Caller; setUpLink: string };

/** Starts a server and a browser for a suite, and gives what a person does there. Any fault in the page fails the test. */
export function consoleUser(today: string, onStart: (started: Started) => unknown) {
  let site: Site, browser: Browser, page: Page;
  const faults: string[] = [];

  beforeAll(async () => {
    site = await Site.embedded();
    const { running, url } = await startGateway(site, ['--today', today]);
    const setUpLink = await eventually('the set-up link', () => /http\S+welcome#\S+/.exec(running.stdout)?.[0]);
    const api = await keyHolder(site, url, 'administrator');
    browser = await launchChromium();
    page = await browser.newPage({ baseURL: url, viewport: { width: 1280, height: 720 } });
    page.setDefaultTimeout(30_000);
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('dialog', (dialog) => faults.push(`A script ran: ${dialog.message()}`) && dialog.dismiss());
    page.on('console', (message) => /Content Security Policy/i.test(message.text()) && faults.push(message.text()));
    page.on('response', (response) => response.status() >= 500 && faults.push(response.url()));
    await onStart({ site, page, api, setUpLink });
  });
  afterEach(() => expect(faults.splice(0)).toEqual([]));
  afterAll(async () => {
    await browser?.close();
    await site.close();
  });

  async function fill(fields: Record<string, string>) {
    for (const [label, value] of Object.entries(fields)) {
      const control = page.locator('form').last().getByLabel(label, { exact: true });
      if (await control.evaluate((element) => element.tagName === 'SELECT')) await control.selectOption(value);
      else await control.fill(value);
    }
  }

  return {
    fill,
    button: (name: string) => page.getByRole('button', { name, exact: true }),
    follow: (name: string | RegExp) => page.getByRole('main').getByRole('link', { name }).first().click(),
    open: (name: string) => page.getByRole('navigation', { name: 'Main' }).getByRole('link', { name }).click(),
    sees: (text: string | RegExp) => page.getByText(text).first().waitFor(),
    async confirm(fields: Record<string, string> = {}) {
      await fill(fields);
      await page.locator('form').last().locator('button').first().click();
    },
    async downloadOf(click: Promise<void>) {
      const [download] = await Promise.all([page.waitForEvent('download'), click]);
      return { name: download.suggestedFilename(), text: readFileSync(await download.path(), 'latin1') };
    },
    /** What axe finds on the page as it stands. */
    async barriers() {
      if (!(await page.evaluate('"axe" in window'))) await page.evaluate(axe);
      return page.evaluate<string[]>(
        'axe.run({ preload: false }).then(({ violations }) => violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`))',
      );
    },
  };
}
