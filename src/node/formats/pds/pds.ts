// Echoes as the archives' experiment data records, which the missions' own processors read.
import { InputError } from '../../../base/errors.js';
import type { Instrument } from '../../../echo/instruments.js';
import { endsOnGround, isSlant } from '../../../medium/path.js';
import { pathOf } from '../../../scenario/build-path.js';
import { checkEcho } from '../../../scenario/build-sounding.js';
import { CHANNELS, type ChannelName, type EchoJobOptions } from '../../jobs/echo-options.js';
import type { JobSpec } from '../../jobs/job.js';
import type { Outputs } from '../../output.js';
import { channelOf, echoRecord, truthWriter } from '../echo-record.js';
import type { ChunkWriter, EchoLayout, Format } from '../format.js';
import { Orbit, placeOf, placeWarnings } from './geometry.js';
import { checkLabelName, identity, labelText } from './label.js';
import { MARSIS_EDR } from './marsis.js';
import type { Observation, Product } from './product.js';
import { SHARAD_EDR } from './sharad.js';

const productOf = ({ sampling }: Pick<Instrument, 'sampling'>): Product =>
  sampling === 'real' ? SHARAD_EDR : MARSIS_EDR;

/** The samples stream to disk. Each record's header follows at the end, since it needs the whole orbit. */
function openProduct(spec: JobSpec<EchoJobOptions>, outputs: Outputs, stem: string, channel: ChannelName): ChunkWriter {
  const product = productOf(spec.options.instrument);
  const base = stem + CHANNELS[channel].ending;
  checkLabelName(base);
  const tables = [product.science, product.geometry].map((table) => ({
    ...table,
    path: base + table.path,
    rows: spec.rows,
  }));
  const [label, science, geometry] = [`${base}.lbl`, ...tables.map(({ path }) => path)].map((path) =>
    outputs.file(path),
  );
  const { rowBytes, headerBytes } = product.science;
  const orbit = new Orbit(product.usualStep);
  const settings: number[] = [];
  const observation: Observation = {
    orbit,
    clockAt: (row) => (orbit.timeAt(row) - product.clockEpoch) / 1e3,
    settingsAt: (row) => settings.slice((row * settings.length) / spec.rows, ((row + 1) * settings.length) / spec.rows),
  };
  return {
    write({ rows, arrays }) {
      const records = new Uint8Array(rows * rowBytes);
      const bodyBytes = rowBytes - headerBytes;
      for (let row = 0; row < rows; row++)
        records.set(
          arrays[`${channel}.bytes`].subarray(row * bodyBytes, (row + 1) * bodyBytes),
          row * rowBytes + headerBytes,
        );
      science.write(records);
      for (const value of arrays[`${channel}.settings`]) settings.push(value);
      orbit.add(arrays.places);
    },
    end() {
      for (let row = 0; row < spec.rows; row++) {
        const fix = orbit.fix(row);
        science.write(product.header(row, fix, observation), row * rowBytes);
        geometry.write(product.geometryRecord(row, fix, observation));
      }
      const ends = [orbit.fix(0), orbit.fix(spec.rows - 1)];
      label.write(
        labelText([
          ...identity(product.instrument, base, spec.provenance.version),
          ...product.label(tables, ends, observation),
        ]),
      );
    },
  };
}

const echoes: EchoLayout = {
  arrays: [],
  needsCompression: false,
  canBePiped: false,

  bandsOf(scenario, { secondBand }) {
    const instrument = checkEcho(scenario);
    const product = productOf(instrument);
    const { planet, time } = scenario.settings.site;
    const path = pathOf(scenario.settings);
    if (planet !== 'mars' || isSlant(path) || !endsOnGround(path))
      throw new InputError('--format pds is for a radar that looks straight down at the ground of Mars.');
    if (time !== undefined && !(time >= product.clockEpoch && time < Date.UTC(2100, 0, 1))) {
      const start = new Date(product.clockEpoch).toISOString().slice(0, 10);
      throw new InputError(
        `--format pds: site.time must lie from ${start} to 2100, since the clock of ${product.instrument}'s spacecraft counts from then.`,
      );
    }
    return product.bandsOf(instrument, scenario, secondBand);
  },

  collect(echo, row, options, into) {
    const { secondBand } = echo;
    const bands = secondBand ? [echo, secondBand] : [echo];
    for (const channel of options.channels) {
      const { bytes, settings } = productOf(echo).pack(
        bands.map((band) => [band, channelOf(band, channel)]),
        row,
      );
      into.numbers(`${channel}.bytes`, Float32Array.from(bytes));
      into.numbers(`${channel}.settings`, Float64Array.from(settings));
    }
    into.numbers('places', placeOf(row.scenario));
    const doubts = secondBand?.warnings.filter((message) => !echo.warnings.includes(message)) ?? [];
    into.warn([...placeWarnings(row.scenario), ...doubts.map((message) => `Second band: ${message}`)]);
    const second = secondBand && echoRecord({ inputs: {}, ...secondBand }, row.index, { ...options, isTrack: false });
    into.text('pds', JSON.stringify({ ...echoRecord(echo, row.index, options), secondBand: second }));
  },

  open: (spec, outputs, base) => [
    ...spec.options.channels.map((channel) => openProduct(spec, outputs, base, channel)),
    truthWriter(spec, outputs.file(`${base}.truth.json`), 'pds'),
  ],
};

export const pds: Format = { endings: ['lbl'], echoes };
