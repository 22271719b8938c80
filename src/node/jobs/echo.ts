import type { Inputs } from '../../base/inputs.js';
import type { Echo, EchoChannel } from '../../echo/echo.js';
import { partsOf } from '../../echo/instruments.js';
import { echoesOfRows } from '../../library/echoes.js';
import { endsOnGround } from '../../medium/path.js';
import { LIGHT_SPEED } from '../../plasma/constants.js';
import { pathOf } from '../../scenario/build-path.js';
import { csvLine } from '../formats/rows.js';
import {
  type Channel,
  type EchoJobOptions,
  IONOSPHERIC_FIELDS,
  LATER_TRUTH_FIELDS,
  powerDbw,
  SURFACE_FIELDS,
  TRUTH_FIELDS,
} from './echo-options.js';
import { openEchoSink } from './echo-sink.js';
import type { JobKind } from './job.js';

const toThousandths = (values: Float32Array): number[] => Array.from(values, (value) => Math.round(value * 1e3) / 1e3);

const lengthOf = (echo: Echo): number => echo.coPolar.raw.length / partsOf(echo);

/** All of a window but its samples. */
function windowFacts({ delayS, outsideShare, scale, clippedSamples }: EchoChannel): Omit<EchoChannel, 'raw'> {
  return { delayS, outsideShare, scale, clippedSamples };
}

/** A capture opens with its channel's own fields. Without `echo` and `inputs`, it has those alone. */
function captureOf({ delayS, outsideShare, scale, clippedSamples }: EchoChannel, echo?: Echo, inputs?: Inputs): string {
  return JSON.stringify({
    'ionoslab:delay_s': delayS,
    'ionoslab:outside_share': outsideShare,
    'ionoslab:scale': scale,
    'ionoslab:clipped_samples': clippedSamples,
    'core:frequency': echo?.frequencyHz,
    'core:datetime': inputs?.time,
    'ionoslab:sample_count': echo && lengthOf(echo),
    'ionoslab:bandwidth_hz': echo?.bandwidthHz,
    'ionoslab:pulse_length_s': echo?.pulseLengthS,
    'ionoslab:chirp': echo?.chirp,
    'ionoslab:status': echo?.status,
    'ionoslab:cutoff_share': echo?.cutoffShare,
    'ionoslab:surface': echo?.surface,
    'ionoslab:truth': echo?.truth,
    'ionoslab:inputs': inputs,
  });
}

/** Another channel's capture of the same echo. The shared fields are slow to write, so they are copied. */
const captureLike = (capture: string, channel: EchoChannel): string =>
  captureOf(channel).slice(0, -1) + capture.slice(capture.indexOf(',"core:frequency"'));

interface Powers {
  readonly delayS: number;
  readonly rawDbw: number[];
  readonly compressedDbw: number[];
}

function powerLines(index: number, sampleRateHz: number, channels: readonly Powers[]): string {
  const cells = (sample: number): string[] =>
    channels.map(
      ({ delayS, rawDbw, compressedDbw }) =>
        `${((delayS + sample / sampleRateHz) * 1e6).toFixed(5)},${rawDbw[sample]},${compressedDbw[sample]}`,
    );
  return channels[0].rawDbw.map((_, sample) => `${index},${cells(sample)}`).join('\n');
}

export const echoJob: JobKind<EchoJobOptions, Echo> = {
  solve: (rows, { formats, channels, plotted, ionosphericEcho }) =>
    echoesOfRows(rows, {
      crossPolar: channels.includes('crossPolar'),
      corrected: channels.includes('corrected'),
      compressed: plotted || formats.some((format) => format !== 'sigmf'),
      ionosphericEcho,
    }),

  collect(echo, row, { formats, channels, plotted, isTrack, ionosphericEcho }, into) {
    const { inputs, index, wantsJson } = row;
    const sigmf = formats.includes('sigmf');
    const npy = formats.includes('npy');
    const csv = formats.includes('csv');
    const ndjson = formats.includes('ndjson');
    const { status, cutoffShare, surface, truth, warnings, frequencyHz, bandwidthHz, pulseLengthS, sampleRateHz } =
      echo;
    const channel = (name: Channel): Required<EchoChannel> => echo[name] as Required<EchoChannel>;
    into.warn(warnings);
    into.numbers('lengths', lengthOf(echo));
    into.numbers('cutoffShares', cutoffShare);

    // A radargram counts from the datum, so that its surface follows the terrain.
    const showsTerrain = isTrack && endsOnGround(pathOf(row.scenario.settings));
    const originS = truth.vacuumDelayS + (showsTerrain ? (2 * truth.elevationM) / LIGHT_SPEED : 0);
    const capture = sigmf ? captureOf(echo.coPolar, echo, inputs) : '';
    for (const name of channels) {
      if (sigmf) into.text(`${name}.captures`, name === 'coPolar' ? capture : captureLike(capture, channel(name)));
      const { scale, clippedSamples } = channel(name);
      if (scale) {
        into.numbers(`${name}.scales`, scale);
        into.numbers('clipped', clippedSamples);
      }
      if (sigmf || npy || (plotted && !isTrack)) into.numbers(`${name}.raw`, channel(name).raw);
      if (npy || plotted) into.numbers(`${name}.compressed`, channel(name).compressed);
      if (plotted) into.numbers(`${name}.startUs`, (channel(name).delayS - originS) * 1e6);
    }
    if (!wantsJson && !npy && !csv && !ndjson) return;

    const figures = { ...(isTrack && { inputs }), status, cutoffShare, surface, truth, warnings };
    const record = {
      index,
      ...figures,
      frequencyHz,
      bandwidthHz,
      pulseLengthS,
      sampleRateHz,
      chirp: echo.chirp,
      sampling: echo.sampling,
      samples: lengthOf(echo),
    };
    const byChannel = <T>(values: T[]): Record<string, T> =>
      Object.fromEntries(channels.map((name, at) => [name, values[at]]));
    if (wantsJson) into.text('json', JSON.stringify(figures));
    if (npy)
      into.text(
        'records',
        JSON.stringify({ ...record, ...byChannel(channels.map((name) => windowFacts(channel(name)))) }),
      );
    if (!csv && !ndjson) return;

    const powers = channels.map(channel).map((one) => ({
      ...windowFacts(one),
      rawDbw: toThousandths(powerDbw(one.raw, partsOf(echo))),
      compressedDbw: toThousandths(powerDbw(one.compressed)),
    }));
    if (ndjson) into.text('ndjson', JSON.stringify({ type: 'echo', ...record, ...byChannel(powers) }));
    if (csv) {
      into.text('power', powerLines(index, sampleRateHz, powers));
      into.text(
        'truth',
        csvLine([
          index,
          ...Object.values(inputs),
          status,
          cutoffShare,
          ...SURFACE_FIELDS.map((field) => surface?.[field]),
          ...TRUTH_FIELDS.map((field) => truth[field]),
          ...truth.phaseRad,
          ...LATER_TRUTH_FIELDS.map((field) => truth[field]),
          ...(ionosphericEcho ? IONOSPHERIC_FIELDS.map((field) => truth.ionosphericEcho?.[field]) : []),
        ]),
      );
    }
  },
  openSink: openEchoSink,
};
