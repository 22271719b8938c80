import { expect, onTestFinished } from 'vitest';
import { launchChromium } from '../../tools/browser.mjs';

let context = null;

/** A file's pages share one window, since each would start processes of its own. It closes the browser with this. */
export async function closeBrowser() {
  await context?.browser().close();
  context = null;
}

async function openWindow() {
  const browser = await launchChromium([
    '--disable-background-networking',
    '--disable-component-update',
    '--process-per-site',
  ]);
  const opened = await browser.newContext({ offline: true, reducedMotion: 'reduce' });
  // The window would close with its last page.
  await opened.newPage();
  return opened;
}

/** Opens a page with the network off. `expectQuiet` checks that it has asked for nothing, and complained of nothing. */
export async function offlinePage(url, viewport) {
  context ??= await openWindow();
  const page = await context.newPage();
  onTestFinished(() => page.close());
  if (viewport) await page.setViewportSize(viewport);
  const [requests, faults] = [[], []];
  page.on('request', (request) => requests.push(request.url()));
  page.on('pageerror', (error) => faults.push(error));
  page.on('console', (message) => faults.push(message.text()));
  await page.goto(url);
  const expectQuiet = () =>
    expect([requests.filter((asked) => !/^(?:data|blob):/.test(asked)), faults]).toEqual([[url], []]);
  return { page, expectQuiet };
}

/** The words of each picture, those that its frame or a neighbour cuts off, and how far it is shrunk. */
export const labelsOf = (page) =>
  page.$$eval('svg:not(svg svg)', (svgs) =>
    svgs.map((svg) => {
      const frame = svg.getBoundingClientRect();
      const labels = [...svg.querySelectorAll('text')].filter((label) => label.textContent);
      const isClipped = (label) => {
        const { left, right, top, bottom } = label.getBoundingClientRect();
        return left < frame.left - 1 || right > frame.right + 1 || top < frame.top - 1 || bottom > frame.bottom + 1;
      };
      const words = (some) => some.map((label) => label.textContent);
      const ticks = [...svg.querySelectorAll('[aria-label="x-axis tick label"] text')];
      const touchesNext = (tick) =>
        tick.nextElementSibling?.getBoundingClientRect().left < tick.getBoundingClientRect().right;
      const scale = frame.width / svg.width.baseVal.value;
      return {
        labels: words(labels).join('\n'),
        clipped: words([...labels.filter(isClipped), ...ticks.filter(touchesNext)]),
        scale,
      };
    }),
  );
