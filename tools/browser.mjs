import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';

/** The headless shell comes first, since it does a page's work in about two thirds of the time. */
export const chromiumPath = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome']
  .flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)))
  .find(existsSync);

/** Playwright takes a second to load, so it waits until a browser is wanted. */
export async function launchChromium(args = []) {
  const { chromium } = await import('playwright-core');
  return chromium.launch({ executablePath: chromiumPath, args });
}

/** Opens an explorer's page offline, and hands it to `work` once its first result is on show. */
export async function withExplorer(file, options, work) {
  const browser = await launchChromium();
  try {
    const page = await browser.newPage({ offline: true, reducedMotion: 'reduce', ...options });
    await page.goto(pathToFileURL(file).href);
    await page.waitForSelector('main[aria-busy=false]');
    return await work(page);
  } finally {
    await browser.close();
  }
}
