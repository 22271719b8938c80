import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import Papa from 'papaparse';
import { afterAll, expect, it } from 'vitest';
import { parse } from 'yaml';
import { closeBrowser, labelsOf } from '../support/browser.js';
import { example, workspace } from '../support/command.js';
import { chromium, itWith } from '../support/machine.js';
import { chapman, sounding } from '../support/scenarios.js';
import { explore } from './browser.js';

afterAll(closeBrowser);

const TITLE = '</title></script><!--<img src=x onerror=alert(1)> & co';
const PROFILE = 'altitude (km);Ne (cm-3)\n90;0\n130;6,5e4\n260;0';
const itInBrowser = itWith(chromium);

itInBrowser('shows, after sliders and drops, the numbers that its saved scenario and its command give', async () => {
  const files = { 'a.json': sounding({ layers: [chapman(3e10)], up: 100, title: TITLE }) };
  const { page, slide, drop, save, expectShownAs, expectQuiet, write } = await explore(files, ['a.json']);
  await expectShownAs('ionoslab run a.json');
  await slide('Frequency', 0.6);
  await slide('Peak density', 10.8);
  await slide('Collisions', 0.3);
  await slide('Field strength', 800);
  await slide('Tilt from upward', 60);
  await slide('Heading from north', 90);
  await slide('Launch angle', 30);
  await slide('Launch ellipticity', -10);
  expect(parse(await save('Save YAML'))).toMatchObject({
    radar: { frequency: '3.98 MHz', polarization: { angle: '30 deg', ellipticity: '-10 deg' } },
    ionosphere: { layers: [{ peakDensity: '63100000000 m^-3' }] },
    collisions: { model: 'mars', factor: 2 },
    field: { east: '692.8203 nT', north: '0 nT', up: '400 nT' },
  });
  await expectShownAs('ionoslab run scenario.yaml');

  const name = "it's $(a) <b>.csv";
  await drop({ [name]: PROFILE }, /TEC 5\.525e15/);
  await drop({ 'bad.csv': 'altitude (km),Ne (cm-3)\n90,0\n130,<b>many' }, /bad\.csv:3: .*"<b>many" is not a number/);
  await drop({ 'bad.yaml': 'radar: {frequency: 5, altitude: 400 km}' }, /bad\.yaml:1: radar\.frequency: 5 has no unit/);
  expect(await page.innerText('#outcome')).toMatch(/^3\.98 MHz from 400 km\. TEC 5\.525e15/);
  write(name, PROFILE);
  await expectShownAs(await page.innerText('#command'));
  await drop({ 'ne.csv': PROFILE }, /ne\.csv/);
  await slide('Density', -0.2);
  await save('Save YAML', 2);
  await expectShownAs('ionoslab run scenario.yaml');

  expect([await page.innerText('h1'), await page.locator('img, b').count()]).toEqual([TITLE, 0]);
  expectQuiet();
});

itInBrowser('aims the ray, looks up, and keeps Mars out of Europa', async () => {
  const { page, slide, press, expectShownAs, expectQuiet } = await explore({}, ['europa']);
  await slide('Angle from vertical', 30);
  await slide('Ray heading', 120);
  await slide('Collision rate', 4);
  expect(await page.innerText('#outcome')).toMatch(
    /above Europa, 30° from the vertical on a heading of 120°.*downrange/,
  );
  await expectShownAs(await page.innerText('#command'));
  await slide('Far end altitude', 900);
  await expectShownAs(await page.innerText('#command'));
  expect(await page.innerText('#stage')).toMatch(/going up.*coming down/s);
  await press('frequency');
  expect(await page.innerText('#stage')).toContain('REASON-HF');
  await press('ionogram');
  expect(await page.innerText('#stage')).toContain('Apparent range');
  expect(await page.innerText('#warnings')).toContain('An ionogram is taken along the vertical');
  await press('echo');
  expect(await page.innerText('#refusal')).toBe('');
  // The page's policy must let its worker compile the kernels. It binds only code that runs in a task of its own.
  const compileLater = () =>
    new Promise((later) => setTimeout(later)).then(() =>
      Boolean(new WebAssembly.Module(Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0))),
    );
  expect(await page.workers()[0].evaluate(compileLater)).toBe(true);
  expectQuiet();
});

itInBrowser("holds the scenario's tables, and saves them with it", async () => {
  const { page, save, slide, expectShownAs, list } = await explore({}, ['table', '--set', 'solver.method=full-wave']);
  await slide('Launch angle', 10);
  await save('Save YAML', 3);
  expect(list()).toEqual(['density.csv', 'explorer.html', 'field.csv', 'scenario.yaml']);
  await expectShownAs('ionoslab run scenario.yaml');
  await expectShownAs(await page.innerText('#command'));
  expect(await page.innerText('#warnings')).toContain('The pictures are of the stepped solver');
});

itInBrowser('takes a scenario with its tables, in the encodings that the command takes', async () => {
  const { drop, expectShownAs, expectQuiet } = await explore();
  const [scenario, density, field] = ['table', 'tables/density.csv', 'tables/field.csv'].map((name) =>
    readFileSync(example(name), 'utf8'),
  );
  await drop({ 'table.yaml': scenario }, /needs the table "tables\/density\.csv"/);
  await drop({ 'book.xlsx': Buffer.from([0x50, 0x4b, 3, 4]) }, /is a workbook/);
  await drop({ 'crustal.yaml': readFileSync(example('crustal')) }, /does not hold the model langlais2019/);
  await drop(
    { 'table.yaml': scenario, 'density.csv': Buffer.from(`\uFEFF${density}`, 'utf16le'), 'field.csv': gzipSync(field) },
    /Profiles from tables/,
  );
  await expectShownAs('ionoslab run table');
  await drop({ 'b.csv': 'altitude (km),up (nT)\n0,5\n400,5' }, /field=\{"model":"table","file":"b\.csv"\}/);
  expectQuiet();
});

itInBrowser('finishes only the last of many quick moves, and no number after a refusal', async () => {
  const { page, settled, expectShownAs, press } = await explore();
  await press('Loss by frequency');
  await page.getByRole('slider', { name: 'Field strength' }).evaluate((slider) => {
    const { get } = Object.getOwnPropertyDescriptor(MessageEvent.prototype, 'data');
    window.replies = [];
    Object.defineProperty(MessageEvent.prototype, 'data', {
      get() {
        window.replies.push(get.call(this).type);
        return get.call(this);
      },
    });
    for (let value = 0; value <= 500; value += 10) Object.assign(slider, { value }).dispatchEvent(new Event('input'));
  });
  await settled();
  expect((await page.evaluate(() => window.replies)).filter((type) => type === 'study')).toHaveLength(1);
  const command = await page.innerText('#command');
  expect(Math.hypot(...[...command.matchAll(/=(\S+) nT/g)].map(([, part]) => part))).toBeWithin(1e-3, 500);
  await expectShownAs(command);

  const box = page.getByRole('textbox', { name: 'Frequency' });
  for (const [typed, refusal] of [
    ['1,5', 'is not a number'],
    ['-2', 'must be positive'],
  ]) {
    await box.fill(typed);
    await box.press('Enter');
    await settled();
    expect(await page.innerText('#refusal')).toContain(refusal);
  }
  expect([await page.innerText('#numbers'), await page.locator('#panels svg').count()]).toEqual(['', 0]);
  await press('Reset');
  await expectShownAs('ionoslab run oblique');
});

itInBrowser('plays, scrubs and changes view from the keyboard, and saves what it shows', async () => {
  const { page, settled, save, json } = await explore();
  const summary = () => page.innerText('#summary');
  await page.getByRole('tab', { name: 'Packet' }).focus();
  for (const key of ['Tab', 'Tab', 'Home']) await page.keyboard.press(key);
  expect(await summary()).toMatch(/^Launched at 400 km/);
  for (const key of ['Shift+Tab', 'Enter']) await page.keyboard.press(key);
  await expect.poll(summary, { timeout: 10_000 }).toMatch(/^Going down/);
  for (const key of ['Enter', 'Tab', 'End']) await page.keyboard.press(key);
  expect(await summary()).toMatch(/^Back at the radar/);

  const { twoWay } = json('run', 'oblique');
  const rowsOf = async () =>
    Papa.parse(await save('Save CSV'), { header: true, dynamicTyping: true, skipEmptyLines: true }).data;
  expect((await rowsOf()).at(-1).rotationDeg).toBeWithin(0.01, twoWay.rotationDeg);
  expect(await save('Save SVG')).toMatch(/^<svg xmlns.*left-handed, χ = −10\.6°/s);

  await page.getByRole('tab', { name: 'Packet' }).press('ArrowRight');
  await settled();
  const own = (await rowsOf()).find(({ frequencyMhz }) => frequencyMhz === 3.8);
  const closed = (id) =>
    json('validate', 'oblique')
      .filter((row) => row.id === id)
      .reduce((sum, row) => sum + row.formula, 0);
  expect(own.lossDb).toBeWithin(1e-6, twoWay.absorptionDb + twoWay.polarizationLossDb);
  expect(own.eq1AbsorptionDb).toBeWithin(1e-6, closed('eq1'));
  expect(own.eq9RotationDeg).toBeWithin(1e-6, closed('eq9'));

  await page.keyboard.press('Shift+Tab');
  await page.getByRole('tab', { name: 'Loss' }).press('ArrowRight');
  await settled();
  const { surface } = json('echo', 'oblique', '--set', 'radar.bandwidth=1 MHz', '--set', 'radar.pulseLength=250 us');
  expect(await summary()).toContain(`${surface.peakLossDb.toFixed(1)} dB down`);
});

itInBrowser('draws every view of every preset whole, 1400 and 360 pixels wide', async () => {
  const widths = [1400, 360];
  const { page, press, expectQuiet } = await explore({}, [], { width: widths[0], height: 800 });
  const presets = await page.locator('#presets button').allInnerTexts();
  expect(presets).toHaveLength(6);
  async function expectWhole(name, width) {
    const figures = await labelsOf(page);
    expect([figures.length > 1, figures.flatMap(({ clipped }) => clipped)], name).toEqual([true, []]);
    expect(await page.innerHTML('main')).not.toMatch(/NaN|undefined|Infinity/);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  }
  for (const preset of presets) {
    await press(preset);
    for (const view of ['Packet', 'Loss by frequency', 'Echo', 'Ionogram']) {
      await press(view);
      await expectWhole(`${preset}: ${view}`, widths[0]);
      widths.reverse();
      await page.setViewportSize({ width: widths[0], height: 800 });
      await page.evaluate(() => new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn))));
      await expectWhole(`${preset}: ${view}`, widths[0]);
    }
  }
  expectQuiet();
});

it('refuses a scenario that cannot run, and a page that is not HTML', () => {
  const { refusal, list } = workspace();
  expect(refusal('explore', 'oblique', '--set', 'field.up=5')).toContain('has no unit');
  expect(refusal('explore', '--out', 'page.svg')).toContain('must end in .html');
  expect(list()).toEqual([]);
});
