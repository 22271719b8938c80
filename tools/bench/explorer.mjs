import { statSync } from 'node:fs';
import { chromiumPath, withExplorer } from '../browser.mjs';
import { ionoslab, median, scratch, show } from './measure.mjs';

/** Runs in the page: milliseconds from each move of each slider until the frame with its result has been drawn. */
async function timeMoves(movesEach) {
  const main = document.querySelector('main');
  const times = [];
  for (const slider of document.querySelectorAll('#sliders input[type=range]')) {
    for (let move = 0; move < movesEach; move++) {
      const settled = new Promise((done) => {
        const watch = new MutationObserver(() => main.ariaBusy === 'false' && done(watch.disconnect()));
        watch.observe(main, { attributeFilter: ['aria-busy'] });
      });
      const start = performance.now();
      // Out and back, so that the scenario stays near the default.
      slider.stepUp(move % 2 === 0 ? -4 - move : 3 + move);
      slider.dispatchEvent(new Event('input'));
      await settled;
      await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
      times.push(performance.now() - start);
    }
  }
  return times;
}

export async function explorer() {
  if (!chromiumPath) return show('Explorer', 'skipped: no Chromium');
  const file = scratch('explorer.html');
  ionoslab(['explore', '--out', file]);
  const megabytes = statSync(file).size / 1e6;
  show("The explorer's page", `${megabytes.toFixed(2)} MB`);
  await withExplorer(file, { viewport: { width: 1440, height: 900 } }, async (page) => {
    for (const view of ['packet', 'echo', 'frequency']) {
      await page.click(`#tab-${view}`);
      await page.waitForSelector('main[aria-busy=false]');
      const times = await page.evaluate(timeMoves, 4);
      const figure = `${median(times).toFixed(0)} ms, at most ${Math.max(...times).toFixed(0)}`;
      show(`A slider's move, ${view} view`, figure);
    }
  });
}
