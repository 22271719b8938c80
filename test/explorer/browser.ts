import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect } from 'vitest';
import { offlinePage } from '../support/browser.js';
import { workspace } from '../support/command.js';

/** Writes the explorer in a folder of its own, and opens it as a file. */
export async function explore(files = {}, args = [], viewport = { width: 1400, height: 900 }) {
  const place = workspace(files);
  place.succeed('explore', ...args);
  const { page, expectQuiet } = await offlinePage(pathToFileURL(place.path('explorer.html')).href, viewport);
  const settled = () => page.waitForFunction(() => document.querySelector('main[aria-busy=false]') !== null);
  await settled();
  const words = (text) => text.replace(/\s+/g, ' ').trim();
  return {
    ...place,
    page,
    settled,
    expectQuiet,
    press: async (name) => {
      // A search by role would go through every element of the pictures.
      await page.locator(`button:text-is("${name}"), [role=tab]:has-text("${name}")`).click();
      await settled();
    },
    slide: async (name, value) => {
      await page.getByRole('slider', { name }).fill(String(value));
      await settled();
    },
    /** Drops files, each as text or bytes, and waits until the page says what `outcome` matches. */
    async drop(dropped, outcome) {
      const given = Object.entries(dropped).map(([name, content]) => [name, [...Buffer.from(content)]]);
      const dataTransfer = await page.evaluateHandle((entries) => {
        const transfer = new DataTransfer();
        for (const [name, bytes] of entries) transfer.items.add(new File([new Uint8Array(bytes)], name));
        return transfer;
      }, given);
      await page.dispatchEvent('main', 'drop', { dataTransfer });
      await expect.poll(() => page.innerText('body'), { timeout: 10_000 }).toMatch(outcome);
      await settled();
    },
    /** Presses a button, and keeps the files that it saves in the folder. */
    async save(name, count = 1) {
      const downloads = [];
      page.on('download', (download) => downloads.push(download));
      await page.getByRole('button', { name }).click();
      await expect.poll(() => downloads.length, { timeout: 10_000 }).toBe(count);
      for (const download of downloads) await download.saveAs(place.path(download.suggestedFilename()));
      return readFileSync(place.path(downloads[0].suggestedFilename()), 'utf8');
    },
    /** The page's outcome and table must be, word for word, what the command prints. */
    async expectShownAs(command) {
      const { stdout, stderr, status } = place.typed(command);
      expect(status, stderr).toBe(0);
      const shown = `${await page.innerText('#outcome')} ${await page.innerText('#numbers')}`;
      expect(words(shown.slice(shown.indexOf('TEC')))).toBe(words(stdout.slice(stdout.indexOf('TEC '))));
    },
  };
}
