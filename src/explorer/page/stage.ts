import { type Markup, markup } from '../../figures/markup.js';
import { sheet } from '../../figures/sheet.js';
import type { PacketStudy, Study } from '../messages.js';
import { echoView } from '../views/echo.js';
import { frequencyView } from '../views/frequency.js';
import { ionogramView } from '../views/ionogram.js';
import { packetView } from '../views/packet.js';
import type { View } from '../views/view.js';
import { byId, fill } from './dom.js';

const SHEET_WIDTH = 1120;
/** No screen is narrower, so a stage that is has not been laid out. */
const LEAST_WIDTH = 200;

/** The packet rests at the far end while the position is this near the middle, so that no step passes over it. */
const REST = 0.01;

function indexAt({ states }: PacketStudy, position: number): number {
  const [turn, last] = [states.findIndex(({ type }) => type === 'surface'), states.length - 1];
  if (turn < 0) return Math.round(position * last);
  const way = Math.max(0, Math.abs(position - 0.5) - REST) / (0.5 - REST);
  return turn + Math.round(way * (position < 0.5 ? -turn : last - turn));
}

function viewOf(study: Study, position: number, room: number, even = false): View {
  switch (study.view) {
    case 'packet':
      return packetView(study, indexAt(study, position), room, even);
    case 'frequency':
      return frequencyView(study, room);
    case 'echo':
      return echoView(study, room);
    case 'ionogram':
      return ionogramView(study, room);
  }
}

/** Draws a study at the size that it is shown, so that its type never shrinks. With none, it clears the stage. */
export function draw(study: Study | undefined, position: number): void {
  const room = Math.floor(byId('panels').getBoundingClientRect().width);
  if (room < LEAST_WIDTH) return;
  const { legend = [], panels = [], summary = '' } = study ? viewOf(study, position, room) : {};
  const key = sheet({ title: '', legend, panels: [{ body: markup``, width: room - 24, height: -16 }] });
  fill(byId('legend'), study ? key : markup``);
  const pictures = panels.map(
    ({ body, width, height, description }) =>
      markup`<svg role="img" aria-label="${description}" width="${width}" height="${height}">${body}</svg>`,
  );
  fill(byId('panels'), markup`${pictures}`);
  byId('summary').textContent = summary;
  byId('scrubber').setAttribute('aria-valuetext', summary);
}

/** The same view as one picture, with the scenario inside it. */
export function pictureOf(study: Study, position: number, title: string, yaml: string): Markup {
  const { legend, panels, summary } = viewOf(study, position, SHEET_WIDTH, true);
  return sheet({
    title,
    subtitle: summary,
    legend,
    panels,
    columns: Math.floor(SHEET_WIDTH / panels[0].width),
    metadata: yaml,
  });
}
