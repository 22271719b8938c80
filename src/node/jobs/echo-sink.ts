import { pulseSamples } from '../../echo/chirp.js';
import { type Instrument, partsOf } from '../../echo/instruments.js';
import { PHASE_POINTS } from '../../echo/truth.js';
import type { Radargram, Trace } from '../../figures/echo-plot.js';
import { NpyWriter } from '../formats/npy.js';
import { PictureFile } from '../formats/picture.js';
import { csvComment, csvLine, RowWriter } from '../formats/rows.js';
import { SigmfWriter } from '../formats/sigmf.js';
import type { Outputs } from '../output.js';
import {
  CHANNELS,
  type Channel,
  type EchoFormat,
  type EchoJobOptions,
  IONOSPHERIC_FIELDS,
  LATER_TRUTH_FIELDS,
  powerDbw,
  SURFACE_FIELDS,
  TRUTH_FIELDS,
} from './echo-options.js';
import type { Chunk, Destination, JobSpec, Sink } from './job.js';
import { FORMAT_VERSION, isFromFirstRelease } from './provenance.js';

type Spec = JobSpec<EchoJobOptions>;

interface Writer {
  write(chunk: Chunk): void;
  end(): void | Promise<void>;
}

const provenanceOf = ({ provenance, options }: Spec): object => ({
  format: FORMAT_VERSION,
  ...provenance,
  instrument: options.instrument,
});
const rowsTo = (writer: RowWriter, name: string, closing?: string): Writer => ({
  write: ({ texts }) => writer.write(texts[name]),
  end: () => writer.end(closing),
});

/** Quantized samples as the whole numbers that they are multiples of. */
function levelsOf({ arrays }: Chunk, channel: Channel, parts: number): Int8Array {
  const [raw, scales] = [arrays[`${channel}.raw`], arrays[`${channel}.scales`]];
  const levels = new Int8Array(raw.length);
  let at = 0;
  for (const [echo, length] of arrays.lengths.entries())
    for (const end = at + parts * length; at < end; at++) levels[at] = Math.round(raw[at] / scales[echo]);
  return levels;
}

function sigmfWriters(
  { title, provenance, options: { channels, instrument } }: Spec,
  outputs: Outputs,
  base: string,
): Writer[] {
  const { sampling, quantizer } = instrument;
  const datatype = (sampling === 'real' ? 'r' : 'c') + (quantizer ? 'i8' : 'f32_le');
  return channels.map((channel) => {
    const writer = new SigmfWriter(outputs, base + CHANNELS[channel].ending, datatype, {
      'core:sample_rate': instrument.sampleRate,
      'core:recorder': `ionoslab ${provenance.version}`,
      'core:description': `${title}: simulated ${CHANNELS[channel].name} echoes`,
      'ionoslab:version': provenance.version,
      'ionoslab:channel': channel,
      'ionoslab:instrument': instrument,
      'ionoslab:scenario': provenance.scenario,
      'ionoslab:base': provenance.base,
      'ionoslab:files': provenance.files,
      'ionoslab:track': provenance.track,
    });
    return {
      write(chunk) {
        const samples = quantizer ? levelsOf(chunk, channel, partsOf(instrument)) : chunk.arrays[`${channel}.raw`];
        writer.write(samples, chunk.arrays.lengths, chunk.texts[`${channel}.captures`]);
      },
      end: () => writer.end(),
    };
  });
}

const partsAt = (stage: string, instrument: Instrument): number => (stage === 'raw' ? partsOf(instrument) : 2);

function npyWriters(spec: Spec, outputs: Outputs, base: string): Writer[] {
  const arrays = spec.options.channels.flatMap((channel) =>
    ['raw', 'compressed'].map((stage): Writer => {
      const writer = new NpyWriter(
        outputs.file(`${base}${CHANNELS[channel].ending}.${stage}.npy`),
        partsAt(stage, spec.options.instrument),
      );
      return {
        write: (chunk) => writer.write(chunk.arrays[`${channel}.${stage}`], chunk.arrays.lengths),
        end: () => writer.end(),
      };
    }),
  );
  const opening = `${JSON.stringify(provenanceOf(spec), null, 2).slice(0, -2)},\n"echoes": [`;
  return [...arrays, rowsTo(new RowWriter(outputs.file(`${base}.npy.json`), 'json', opening), 'records', '}')];
}

const streamOf = (base: string, ending: string): string => (base === '-' ? base : base + ending);

function csvWriters(spec: Spec, outputs: Outputs, base: string): Writer[] {
  const open = (ending: string, header: string[]): RowWriter =>
    new RowWriter(
      outputs.stream(streamOf(base, ending)),
      'csv',
      `${csvComment(provenanceOf(spec))}${csvLine(header)}\n`,
    );
  const powers = spec.options.channels.flatMap((channel) =>
    ['delayUs', 'rawDbw', 'compressedDbw'].map((name) => (channel === 'coPolar' ? name : `${channel}.${name}`)),
  );
  const power = rowsTo(open('.csv', ['echo', ...powers]), 'power');
  if (base === '-') return [power];
  const phases = Array.from({ length: PHASE_POINTS }, (_, point) => `phaseRad.${point}`);
  return [
    power,
    rowsTo(
      open('.truth.csv', [
        'echo',
        ...spec.columns.map(({ name }) => name),
        'status',
        'cutoffShare',
        ...SURFACE_FIELDS,
        ...TRUTH_FIELDS,
        ...phases,
        ...(isFromFirstRelease(spec) ? [] : LATER_TRUTH_FIELDS),
        ...(spec.options.ionosphericEcho ? IONOSPHERIC_FIELDS.map((field) => `ionosphericEcho.${field}`) : []),
      ]),
      'truth',
    ),
  ];
}

function ndjsonWriters(spec: Spec, outputs: Outputs, base: string): Writer[] {
  const opening = `${JSON.stringify({ type: 'provenance', ...provenanceOf(spec) })}\n`;
  return [rowsTo(new RowWriter(outputs.stream(streamOf(base, '.ndjson')), 'ndjson', opening), 'ndjson')];
}

const WRITERS: Record<EchoFormat, typeof csvWriters> = {
  sigmf: sigmfWriters,
  npy: npyWriters,
  csv: csvWriters,
  ndjson: ndjsonWriters,
};

/** A compressed trace ends at the last delay whose whole chirp is in the window. */
function* tracesOf({ arrays }: Chunk, channel: Channel, stage: string, instrument: Instrument): Generator<Trace, void> {
  const unused = stage === 'raw' ? 0 : pulseSamples(instrument);
  const parts = partsAt(stage, instrument);
  let at = 0;
  for (const [echo, length] of arrays.lengths.entries()) {
    const samples = arrays[`${channel}.${stage}`].subarray(at, at + parts * (length - unused));
    yield {
      startUs: arrays[`${channel}.startUs`][echo],
      stepUs: 1e6 / instrument.sampleRate,
      powerDbw: powerDbw(samples, parts),
    };
    at += parts * length;
  }
}

async function pictureWriter(spec: Spec, picture: PictureFile): Promise<Writer> {
  const figures = await import('../../figures/echo-plot.js');
  const { isTrack, channels, instrument } = spec.options;
  const metadata = JSON.stringify(provenanceOf(spec));
  if (isTrack) {
    const shown = channels.filter((channel) => channel !== 'crossPolar');
    const radargrams = shown.map((channel): [string, Radargram] => [
      CHANNELS[channel].name,
      new figures.Radargram(spec.rows),
    ]);
    return {
      write(chunk) {
        for (const [at, channel] of shown.entries())
          for (const trace of tracesOf(chunk, channel, 'compressed', instrument)) radargrams[at][1].add(trace);
      },
      end: () => picture.write(figures.radargramPlot(spec.title, metadata, radargrams), metadata),
    };
  }
  let only: Chunk;
  const trace = (channel: Channel, stage: string): Trace => [...tracesOf(only, channel, stage, instrument)][0];
  return {
    write: (chunk) => (only = chunk),
    end: () =>
      picture.write(
        figures.echoPlot(
          spec.title,
          metadata,
          channels.map((channel) => ({
            name: CHANNELS[channel].name,
            raw: trace(channel, 'raw'),
            compressed: trace(channel, 'compressed'),
          })),
        ),
        metadata,
      ),
  };
}

export async function openEchoSink(spec: Spec, outputs: Outputs, { out = '-', plot }: Destination): Promise<Sink> {
  const writers = spec.options.formats.flatMap((format) => WRITERS[format](spec, outputs, out));
  if (plot !== undefined) writers.push(await pictureWriter(spec, new PictureFile(outputs, plot)));
  let [partly, wholly, longest, clipped] = [0, 0, 0, 0];
  return {
    write(chunk) {
      for (const writer of writers) writer.write(chunk);
      for (const cutOff of chunk.arrays.cutoffShares)
        [partly, wholly] = [partly + Number(cutOff > 0 && cutOff < 1), wholly + Number(cutOff === 1)];
      longest = Math.max(longest, ...chunk.arrays.lengths);
      for (const count of chunk.arrays.clipped ?? []) clipped += count;
    },
    async end() {
      for (const writer of writers) await writer.end();
      const counts = {
        Echoes: spec.rows,
        'Partly cut off': partly,
        'Wholly cut off': wholly,
        'Longest window (samples)': longest,
        ...(spec.options.instrument.quantizer && { 'Clipped samples': clipped }),
      };
      return { headings: Object.keys(counts), rows: [Object.values(counts).map(String)] };
    },
  };
}
