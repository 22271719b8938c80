import type { EchoChannel, TrackEcho } from '../../echo/echo.js';
import { partsOf } from '../../echo/instruments.js';
import type { ChannelName, EchoJobOptions } from '../jobs/echo-options.js';
import { CHANNELS } from '../jobs/echo-options.js';
import type { Chunk, JobSpec } from '../jobs/job.js';
import type { Outputs } from '../output.js';
import { channelOf, sampleCountOf } from './echo-record.js';
import type { ChunkWriter, EchoLayout, Format } from './format.js';
import { JSON_ROWS } from './json.js';
import { RowWriter } from './rows.js';

/** The version of the `ionoslab` extension, whose fields docs/ionoslab.sigmf-ext.md defines. */
const EXTENSION = { name: 'ionoslab', version: '1.2.0', optional: true };

function captureOf({ delayS, outsideShare, scale, clippedSamples }: EchoChannel, echo: TrackEcho): string {
  return JSON.stringify({
    'ionoslab:delay_s': delayS,
    'ionoslab:outside_share': outsideShare,
    'ionoslab:scale': scale,
    'ionoslab:clipped_samples': clippedSamples,
    'core:frequency': echo.frequencyHz - (echo.offsetHz ?? 0),
    'ionoslab:offset_hz': echo.offsetHz,
    'core:datetime': echo.inputs.time,
    'ionoslab:sample_count': sampleCountOf(echo),
    'ionoslab:bandwidth_hz': echo.bandwidthHz,
    'ionoslab:pulse_length_s': echo.pulseLengthS,
    'ionoslab:chirp': echo.chirp,
    'ionoslab:status': echo.status,
    'ionoslab:cutoff_share': echo.cutoffShare,
    'ionoslab:surface': echo.surface,
    'ionoslab:truth': echo.truth,
    'ionoslab:inputs': echo.inputs,
  });
}

/** Quantized samples as the whole numbers that they are multiples of. */
function levelsOf({ arrays }: Chunk, channel: ChannelName, parts: number): Int8Array {
  const [raw, scales] = [arrays[`${channel}.raw`], arrays[`${channel}.scales`]];
  const levels = new Int8Array(raw.length);
  let at = 0;
  for (const [echo, length] of arrays.lengths.entries())
    for (const end = at + parts * length; at < end; at++) levels[at] = Math.round(raw[at] / scales[echo]);
  return levels;
}

/** One channel's recording, with a capture for each echo, streamed to disk. */
function openRecording(
  { title, provenance, options: { instrument } }: JobSpec<EchoJobOptions>,
  outputs: Outputs,
  base: string,
  channel: ChannelName,
): ChunkWriter {
  const { sampling, quantizer } = instrument;
  const { ending, name } = CHANNELS[channel];
  const global = {
    'core:datatype': (sampling === 'real' ? 'r' : 'c') + (quantizer ? 'i8' : 'f32_le'),
    'core:version': '1.2.5',
    'core:extensions': [EXTENSION],
    'core:sample_rate': instrument.sampleRate,
    'core:recorder': `ionoslab ${provenance.version}`,
    'core:description': `${title}: simulated ${name} echoes`,
    'ionoslab:version': provenance.version,
    'ionoslab:channel': channel,
    'ionoslab:instrument': instrument,
    'ionoslab:scenario': provenance.scenario,
    'ionoslab:base': provenance.base,
    'ionoslab:files': provenance.files,
    'ionoslab:track': provenance.track,
  };
  const data = outputs.file(`${base}${ending}.sigmf-data`);
  const opening = `{"global": ${JSON.stringify(global, null, 2)},\n"annotations": [],\n"captures": [`;
  const captures = new RowWriter(outputs.file(`${base}${ending}.sigmf-meta`), JSON_ROWS, opening);
  let samples = 0;
  return {
    write(chunk) {
      data.write(quantizer ? levelsOf(chunk, channel, partsOf(instrument)) : chunk.arrays[`${channel}.raw`]);
      // Each capture comes as a JSON object that lacks only its start.
      captures.write(
        chunk.texts[`${channel}.captures`].map((capture, echo) => {
          const start = samples;
          samples += chunk.arrays.lengths[echo];
          return `{"core:sample_start":${start},${capture.slice(1)}`;
        }),
      );
    },
    end: () => captures.end('}'),
  };
}

const echoes: EchoLayout = {
  arrays: ['raw'],
  needsCompression: false,
  canBePiped: false,
  collect(echo, _, { channels }, into) {
    for (const name of channels) into.text(`${name}.captures`, captureOf(channelOf(echo, name), echo));
  },
  open: (spec, outputs, base) => spec.options.channels.map((channel) => openRecording(spec, outputs, base, channel)),
};

export const sigmf: Format = { endings: ['sigmf', 'sigmf-data', 'sigmf-meta'], echoes };
