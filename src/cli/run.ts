import type { Command } from 'commander';
import { outline } from '../base/outline.js';
import { PAUSE } from '../base/pause.js';
import { fixed, rounded } from '../base/text.js';
import type { EchoSounding } from '../echo/band-response.js';
import { launchOf, outcomeOf, resultTable } from '../figures/result-table.js';
import { isSlant } from '../medium/path.js';
import { profileAltitudes, profileRow } from '../medium/profile-rows.js';
import { sunlightOf } from '../models/sunlight.js';
import { PictureFile } from '../node/formats/picture.js';
import { interruptibly, type Outputs } from '../node/output.js';
import { stdout } from '../node/stdout.js';
import { ASTRONOMICAL_UNIT, DEGREES_PER_RADIAN } from '../plasma/constants.js';
import { statesToDraw } from '../propagation/packet/drawn-states.js';
import type { Result } from '../propagation/packet/result.js';
import { statesOf, streamedResultOf } from '../propagation/packet/stream.js';
import type { Sounding } from '../propagation/sounding.js';
import { surroundingsOf } from '../scenario/build-medium.js';
import { soundingOf } from '../scenario/build-sounding.js';
import type { ResolvedScenario } from '../scenario/scenario.js';
import {
  addCommand,
  type CommonOptions,
  openBase,
  print,
  printJson,
  printTable,
  titleOf,
  warnAll,
  writing,
} from './common.js';

interface RunOptions extends CommonOptions {
  readonly events?: boolean;
  readonly plot?: string;
}

/** What a time has made of the Sun, since the scenario does not show it. */
function sunLines(scenario: ResolvedScenario): string[] {
  const { site, ionosphere } = scenario.settings;
  const layer = ionosphere.layers.find((one) => one.model === 'mars');
  if (site.time === undefined || !layer) return [];
  const sun = sunlightOf(layer.solarActivity, surroundingsOf(scenario, [], []));
  const [angle, distance] = [sun.zenithAngle * DEGREES_PER_RADIAN, sun.distance / ASTRONOMICAL_UNIT];
  return [
    `The Sun is ${fixed(angle, 1)}° from the zenith and ${fixed(distance, 3)} AU away, with F10.7 at ${fixed(sun.activity, 0)}.`,
  ];
}

function printResult(heading: readonly string[], sounding: EchoSounding, result: Result): void {
  const gap = isSlant(sounding.path) ? '.\n' : ', ';
  print([...heading, `${launchOf(sounding)}, ${sounding.method} solver${gap}${outcomeOf(result)}`].join('\n'));
  const table = resultTable(result, sounding.path);
  if (!table) return;
  print('');
  printTable(table);
}

const EVENTS_PER_WRITE = 200;

/** Pulls the states one by one, so that a slow reader holds the work back. Returns the warnings. */
async function streamEvents(sounding: Sounding, outputs: Outputs): Promise<readonly string[]> {
  let [count, said]: [number, readonly string[]] = [0, []];
  for (const state of statesOf(sounding)) {
    if (++count % EVENTS_PER_WRITE === 0) await outputs.drain();
    if (state === PAUSE) continue;
    const { warnings, ...event } = state;
    stdout.write(`${JSON.stringify(event)}\n`);
    said = warnings;
  }
  return said;
}

const PLOT_STEPS = 400;

async function plot(picture: PictureFile, title: string, sounding: EchoSounding): Promise<void> {
  const { runPlot } = await import('../figures/run-plot.js');
  const { medium, method } = sounding;
  const step = (medium.top - medium.bottom) / PLOT_STEPS;
  const states = statesToDraw(sounding, step);
  const altitudes = outline(profileAltitudes(medium, 2 * PLOT_STEPS), (altitude) => Math.floor(altitude / step), [
    (altitude) => medium.density(altitude),
    (altitude) => altitude,
  ]);
  const note =
    method === 'stepped'
      ? ''
      : ". These curves are the stepped solver's: a full-wave solution has no packet inside the plasma.";
  const subtitle = `${launchOf(sounding)}, TEC ${rounded(states[0].tecPerM2)} m⁻²${note}`;
  await picture.write(
    runPlot(
      title,
      subtitle,
      Array.from(altitudes, (altitude) => profileRow(medium, altitude)),
      states,
    ),
  );
}

export function register(program: Command): void {
  addCommand(program, 'run <scenario>', 'send one wave packet out and back, and say what became of it')
    .option('--events', 'stream the packet after every slab, as NDJSON')
    .option('--plot <file>', 'draw the round trip against altitude, as .svg or .png')
    .action(async (path: string, options: RunOptions) => {
      const base = await openBase(path, options);
      const [title, sounding] = [titleOf(base), soundingOf(base.resolve())];
      await writing(async (outputs) => {
        const picture = options.plot === undefined ? undefined : new PictureFile(outputs, options.plot);
        if (options.events) {
          warnAll(await streamEvents(sounding, outputs));
        } else {
          const result = await interruptibly(() => streamedResultOf(sounding));
          warnAll(result.warnings);
          if (options.json) printJson(result);
          else printResult([title, ...sunLines(base.resolve())], sounding, result);
        }
        if (picture) await plot(picture, title, sounding);
      });
    });
}
