import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';

export const chromiumPath = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome']
  .flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)))
  .find(existsSync);

/** Opens an explorer's page offline, and hands it to `work` once its first result is on show. */
export async function withExplorer(file, options, work) {
  const browser = await chromium.launch({ executablePath: chromiumPath });
  try {
    const page = await browser.newPage({ offline: true, reducedMotion: 'reduce', ...options });
    await page.goto(pathToFileURL(file).href);
    await page.waitForSelector('main[aria-busy=false]');
    return await work(page);
  } finally {
    await browser.close();
  }
}
