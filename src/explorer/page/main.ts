// The explorer's page. It sends the sliders' values to its worker, and shows what comes back.
import { messageOf } from '../../base/errors.js';
import { markup } from '../../figures/markup.js';
import { table } from '../../figures/page.js';
import { launchOf, outcomeOf, resultTable } from '../../figures/result-table.js';
import type { Contents, Moved, Reply, Request, Source, Study, ViewName } from '../messages.js';
import { byId, fill } from './dom.js';
import { csvOf, readDropped, save } from './files.js';
import { Player } from './player.js';
import { showSliders } from './sliders.js';
import { draw, pictureOf } from './stage.js';

type Of<Type extends Reply['type']> = Extract<Reply, { type: Type }>;
type Unsent<Kind = Request> = Kind extends Request ? Omit<Kind, 'id'> : never;

const contents: Contents = JSON.parse(byId('contents').textContent ?? '');
const worker = new Worker(URL.createObjectURL(new Blob([contents.worker], { type: 'text/javascript' })));
const tabs = [...document.querySelectorAll<HTMLElement>('[role=tab]')];
const presets = [...byId('presets').querySelectorAll('button')];

let latest: Request;
let opened: Of<'opened'>;
let moved: Moved = {};
let view: ViewName = 'packet';
/** What is on show. Each is absent after a refusal, so that no number outlives its scenario. */
let shown: { numbers?: Of<'result'>; study?: Study } = {};

const redraw = (): void => draw(shown.study, player.position);
const player = new Player(() => shown.study?.view === 'packet' && redraw());

/** A click that leaves a box starts a run, so the click must wait for that. */
let waiting: HTMLElement[] | undefined;

function setBusy(isBusy: boolean): void {
  byId('explorer').setAttribute('aria-busy', String(isBusy));
  const isMissing = { yaml: !shown.numbers, copy: !shown.numbers, csv: !shown.study, svg: !shown.study };
  for (const [id, missing] of Object.entries(isMissing)) byId<HTMLButtonElement>(id).disabled = !isBusy && missing;
  const clicked = waiting ?? [];
  waiting = isBusy ? clicked : undefined;
  if (!isBusy) for (const button of new Set(clicked)) button.click();
}

function send(request: Unsent): void {
  latest = { ...request, id: (latest?.id ?? 0) + 1 };
  worker.postMessage(latest);
  setBusy(true);
}

const run = (): void => send({ type: 'run', moved, view });

function refuse(message: string): void {
  byId('refusal').textContent = message;
  if (message) byId('refusal').scrollIntoView({ block: 'nearest' });
}

function showNumbers(notes: readonly string[] = []): void {
  const { result, launch, saved } = shown.numbers ?? {};
  const figures = result && launch && resultTable(result, launch.path);
  byId('outcome').textContent = result && launch ? `${launchOf(launch)}. ${outcomeOf(result)}` : '';
  fill(byId('numbers'), figures ? table(figures.headings, figures.rows) : markup``);
  byId('command').textContent = saved?.command ?? '';
  byId('saving').textContent =
    Object.keys(saved?.tables ?? {}).length > 0 ? 'The YAML is saved with its tables. Keep them in one folder.' : '';
  const warnings = [...new Set([...(result?.warnings ?? []), ...notes])];
  fill(byId('warnings'), markup`${warnings.map((warning) => markup`<li>${warning}</li>`)}`);
}

function showOpened(reply: Of<'opened'>): void {
  [opened, moved] = [reply, {}];
  byId('title').textContent = reply.title;
  document.title = `${reply.title} – ionoslab`;
  for (const [index, button] of presets.entries())
    button.setAttribute(
      'aria-pressed',
      String(JSON.stringify(contents.presets[index].source) === JSON.stringify(reply.source)),
    );
  const move = (id: string, value: number): void => {
    moved = { ...moved, [id]: value };
    refuse('');
    run();
  };
  showSliders(reply.sliders, move, refuse);
  refuse('');
  run();
  if (!matchMedia('(prefers-reduced-motion: reduce)').matches) player.play(0);
}

/** The request whose numbers are on show. If only its picture is refused, they still hold. */
const isOfShownNumbers = ({ id }: Reply): boolean => shown.numbers?.id === id;

worker.onmessage = ({ data: reply }: MessageEvent<Reply>): void => {
  // The worker has opened it, whatever was asked since.
  if (reply.type === 'opened') showOpened(reply);
  else if (reply.id !== latest.id) return;
  else if (reply.type === 'result') {
    shown = { ...shown, numbers: reply };
    showNumbers();
  } else if (reply.type === 'refused' && latest.type !== 'run') {
    refuse(reply.message);
    // The request cancelled a run, which the scenario that stays may still need.
    if (opened) run();
  } else {
    if (reply.type === 'refused') refuse(reply.message);
    shown = {
      numbers: isOfShownNumbers(reply) ? shown.numbers : undefined,
      study: reply.type === 'study' ? reply.study : undefined,
    };
    showNumbers(reply.type === 'study' ? reply.notes : []);
    redraw();
    setBusy(false);
  }
};
worker.onerror = (): void => refuse('The simulation could not start. Open this page in a newer browser.');

function chooseTab(tab: HTMLElement): void {
  view = tab.dataset.view as ViewName;
  for (const other of tabs) {
    other.setAttribute('aria-selected', String(other === tab));
    other.tabIndex = other === tab ? 0 : -1;
  }
  byId('stage').setAttribute('aria-labelledby', tab.id);
  byId('transport').hidden = view !== 'packet';
  player.pause();
  refuse('');
  run();
}

for (const [index, tab] of tabs.entries()) {
  tab.addEventListener('click', () => chooseTab(tab));
  tab.addEventListener('keydown', ({ key }) => {
    const next = tabs.at((index + ({ ArrowRight: 1, ArrowLeft: -1 }[key] ?? 0)) % tabs.length) as HTMLElement;
    if (next === tab) return;
    next.focus();
    chooseTab(next);
  });
}

const open = (source: Source): void => send({ type: 'open', source });
for (const [index, button] of presets.entries())
  button.addEventListener('click', () => open(contents.presets[index].source));
byId('reset').addEventListener('click', () => open(opened.unmoved));

async function drop(files: FileList | null | undefined): Promise<void> {
  try {
    if (files?.length) send({ type: 'drop', files: await Promise.all([...files].map(readDropped)), moved });
  } catch (error) {
    refuse(messageOf(error));
  }
}

const picker = byId<HTMLInputElement>('picker');
byId('open').addEventListener('click', () => picker.click());
picker.addEventListener('change', () => drop(picker.files).then(() => (picker.value = '')));
addEventListener('dragover', (event) => event.preventDefault());
addEventListener('drop', (event) => {
  event.preventDefault();
  drop(event.dataTransfer?.files);
});

/** The buttons are disabled while there is nothing to save. */
const kept = (): Required<typeof shown> => shown as Required<typeof shown>;

function onKeep(id: string, keep: () => void): void {
  byId(id).addEventListener('click', () => (waiting ? waiting.push(byId(id)) : keep()));
}

onKeep('yaml', () => {
  const { yaml, tables } = kept().numbers.saved;
  save('scenario.yaml', yaml);
  for (const [name, path] of Object.entries(tables)) save(name, opened.source.files[path]);
});
onKeep('csv', () => save(`${view}.csv`, csvOf(kept().study)));
onKeep('svg', () =>
  save(`${view}.svg`, pictureOf(kept().study, player.position, opened.title, kept().numbers.saved.yaml).source),
);
onKeep('copy', async () => {
  getSelection()?.selectAllChildren(byId('command'));
  try {
    await navigator.clipboard.writeText(kept().numbers.saved.command);
    byId('saving').textContent = 'The command is copied.';
  } catch {
    byId('saving').textContent = 'The browser would not copy the command. It is selected, so press Ctrl-C.';
  }
});

addEventListener('resize', redraw);
open(contents.source);
