import { readFileSync } from 'node:fs';
import { afterAll, expect } from 'vitest';
import { closeBrowser, labelsOf } from '../support/browser.js';
import { example } from '../support/command.js';
import { chromium, itWith } from '../support/machine.js';
import { explore } from './browser.js';

afterAll(closeBrowser);

const itInBrowser = itWith(chromium);
const PROFILE = 'altitude (km),Ne (cm-3)\n90,0\n130,6.5e4\n260,0';

itInBrowser('copies and saves a value that is typed without Enter', async () => {
  const { page, save } = await explore();
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  const box = page.getByRole('textbox', { name: 'Frequency' });
  // As a hand does it: the box is left when the button goes down, and the run has begun before it comes up.
  await box.fill('4.5');
  await page.locator('#copy').click({ delay: 5 });
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toContain('radar.frequency=4.5 MHz');
  await box.fill('4.75');
  expect(await save('Save YAML')).toContain('frequency: 4.75 MHz');
});

itInBrowser("shows a bad file's true fault, wherever the page is scrolled to", async () => {
  const { page, drop } = await explore({}, [], { width: 1400, height: 500 });
  await page.evaluate(() => scrollTo(0, 900));
  await drop({ 'b.csv': 'altitude (km),east (nT),north (nT),up (nT)\n0,1,2,3\n400,1,oops,3' }, /oops/);
  expect(await page.innerText('#refusal')).toMatch(/^b\.csv:3: column "north \(nT\)": "oops" is not a number/);
  const { y, height } = await page.locator('#refusal').boundingBox();
  expect([y > -1, y + height <= 500]).toEqual([true, true]);
  await drop({ 'b.csv': 'altitude (km),east (nT),north (nT),Z (nT)\n0,1,2,3' }, /has no column for the up/);
  await drop({ 'one.csv': PROFILE, 'two.csv': PROFILE }, /one\.csv and two\.csv both give the density/);
});

itInBrowser('uses a table that comes with a scenario, and resets the sliders after one', async () => {
  const { page, drop, slide, press } = await explore();
  await drop({ 'a.yaml': readFileSync(example('marsis-day')), 'ne.csv': PROFILE }, /TEC 5\.525e15/);
  await slide('Launch angle', 30);
  await drop({ 'b.csv': 'altitude (km),up (nT)\n0,5\n400,5' }, /b\.csv/);
  const angle = () => page.getByRole('textbox', { name: 'Launch angle' }).inputValue();
  expect(await angle()).toBe('30');
  await press('Reset');
  expect(await angle()).toBe('0');
  expect(await page.innerText('#command')).toMatch(/ne\.csv.*b\.csv/);
});

itInBrowser('saves the chirp that it borrows, and says when the antenna hears nothing', async () => {
  const { page, press, save, slide, json, succeed } = await explore({}, ['longitudinal']);
  await press('Echo');
  await save('Save YAML');
  expect(await page.innerText('#summary')).toContain(
    `${json('echo', 'scenario.yaml').surface.peakLossDb.toFixed(1)} dB down`,
  );
  await slide('Launch ellipticity', 45);
  expect(await page.innerText('#summary')).toMatch(/^The antenna hears no echo/);
  const { stdout } = succeed('echo', 'scenario.yaml', '--set', 'radar.polarization.ellipticity=45 deg');
  expect([stdout.includes('hears no echo'), stdout.includes('peak delay')]).toEqual([true, false]);
});

itInBrowser.each([1100, 1500, 390])("keeps an ionosonde's long numbers apart, %i pixels wide", async (width) => {
  const { page } = await explore({}, ['ionosonde'], { width, height: 900 });
  expect((await labelsOf(page)).flatMap(({ clipped }) => clipped)).toEqual([]);
});

itInBrowser('stops at the ground, however many states there are', async () => {
  const { page } = await explore({}, ['table']);
  for (const position of ['0.496', '0.5']) {
    await page.locator('#scrubber').fill(position);
    expect(await page.innerText('#summary')).toMatch(/^At the ground/);
  }
});
