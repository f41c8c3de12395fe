import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];
const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** The browser that CHROMIUM names, or else the one on the path. */
export function launchChromium() {
  const onPath = NAMES.flatMap((name) =>
    String(process.env.PATH)
      .split(delimiter)
      .map((folder) => join(folder, name)),
  ).find(existsSync);
  const executablePath = process.env.CHROMIUM || onPath;
  if (!executablePath) throw new Error("Install Chromium, or set CHROMIUM to its or Chrome's full path.");
  return chromium.launch({ executablePath, args: QUIET });
}
