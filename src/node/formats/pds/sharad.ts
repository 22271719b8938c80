// SHARAD's EDR in 8 bits. The columns are those of science_ancillary.fmt and auxiliary.fmt in NASA PDS MRO-M-SHARAD-3-EDR.
import { DateTime } from 'luxon';
import { InputError } from '../../../base/errors.js';
import { INSTRUMENTS } from '../../../echo/instruments.js';
import type { Fix } from './geometry.js';
import { atEnds, fileObject, quoted } from './label.js';
import { checkIsLike, clockCounts, type Observation, type Product } from './product.js';
import { clockColumns, recordOf } from './record.js';

const { sampleRate, power } = INSTRUMENTS['sharad-raw'];
const PULSE_INTERVAL_US = 1428;
/** An echo comes after the next pulse has left. The window's time counts from that pulse, less the 11.98 µs that its chirp takes to start. */
const WINDOW_ORIGIN = (PULSE_INTERVAL_US - 11.98) / 1e6;
/** The modes that keep 8 bits, by how many pulses each record sums. */
const MODES = new Map([
  [1, 7],
  [2, 13],
  [4, 19],
  [8, 4],
  [16, 10],
  [28, 16],
  [32, 1],
]);
const USUAL_PRESUM = 4;
const HEADER_BYTES = 186;
const GEOMETRY_BYTES = 267;
const GAIN_SETTING = 10;
/** In °C, where no calibrated chirp names them. */
const USUAL_TEMPERATURE = 20;

/** The mode whose records come as often as the track's rows, or else the usual one. */
function modeOf({ orbit }: Observation): { presum: number; mode: number } {
  const pulses = Math.round((1e3 * orbit.meanStep) / PULSE_INTERVAL_US);
  const presum = MODES.has(pulses) ? pulses : USUAL_PRESUM;
  return { presum, mode: MODES.get(presum) as number };
}

/** Processors choose their calibrated chirp by these, and the archive names each as in `reference_chirp_m20tx_p40rx.dat`. */
function temperatureOf(part: 'tx' | 'rx', file = ''): number {
  const [, sign, degrees] = new RegExp(`_([mp])(\\d\\d)${part}`).exec(file.toLowerCase()) ?? [];
  return sign ? Number(degrees) * (sign === 'm' ? -1 : 1) : USUAL_TEMPERATURE;
}

function header(row: number, fix: Fix, observation: Observation): Buffer {
  const { orbit, clockAt, settingsAt } = observation;
  const { presum, mode } = modeOf(observation);
  const start = clockAt(0);
  const elapsed = clockAt(row) - start;
  const motion = [fix.radius, 1e3 * fix.tangentialVelocity, 1e3 * fix.radialVelocity];
  const segment = orbit.length === 1 ? 0 : row === 0 ? 1 : row < orbit.length - 1 ? 2 : 3;
  return recordOf(HEADER_BYTES, [
    ...clockColumns(1, clockAt(row)), // SCET_BLOCK
    [7, 'u4', row + 1], // TLM_COUNTER
    [11, 'u2', 3772], // FMT_LENGTH
    ...clockColumns(15, start), // SCET_OST
    [22, 'u1', 1], // OST_LINE_NUMBER
    [23, 'u1', 0x10], // the usual pulse interval, with no phase compensation
    [24, 'u3', Math.min(2 ** 22 - 1, orbit.length * presum)], // DATA_TAKE_LENGTH
    [27, 'u1', 32 + mode, GAIN_SETTING], // OPERATIVE_MODE and MANUAL_GAIN_CONTROL; then static scaling and no tracking
    [40, 'u3', row], // DATA_BLOCK_ID
    [45, 'u1', 0x80 + (segment << 5), 0x02], // science data, with no fault
    ...clockColumns(51, elapsed), // TIME_DATA_BLOCK
    [59, 'f4', elapsed, ...motion], // TIME_N, RADIUS_N and the two velocities
    [79, 'f4', elapsed], // TIME_WPF
    [91, 'f4', ...motion], // the same, interpolated
    [171, 'f4', fix.groundRadius], // TOPOGRAPHY
    [179, 'f4', settingsAt(row)[0]], // RECEIVE_WINDOW_OPENING_TIME
    [183, 'u4', settingsAt(Math.max(0, row - 1))[0]], // RECEIVE_WINDOW_POSITION
  ]);
}

function geometryRecord(row: number, fix: Fix, { clockAt, settingsAt }: Observation): Buffer {
  const [, receiverC, transmitterC] = settingsAt(row);
  return recordOf(GEOMETRY_BYTES, [
    ...clockColumns(1, clockAt(row)),
    [7, 'f8', fix.ephemerisTime],
    [15, 'text', fix.epoch],
    [38, 'f8', fix.solarLongitude],
    [50, 'f8', ...fix.position, fix.altitude, fix.longitude, fix.latitude, fix.planetographicLatitude],
    [106, 'f8', ...fix.velocity, fix.radialVelocity, fix.tangentialVelocity, fix.localTimeH, fix.zenithAngle],
    [234, 'f4', USUAL_TEMPERATURE, 5, 12, 2.5, receiverC, transmitterC, power], // DES_TEMP, three supplies, RX_TEMP, TX_TEMP and TX_LEV
  ]);
}

export const SHARAD_EDR: Product = {
  instrument: 'SHARAD',
  clockEpoch: Date.UTC(1980, 0, 1),
  usualStep: (USUAL_PRESUM * PULSE_INTERVAL_US) / 1e3,
  science: {
    name: 'SCIENCE_TELEMETRY_TABLE',
    path: '_s.dat',
    rowBytes: 3786,
    headerBytes: HEADER_BYTES,
    structure: ['SCIENCE8BIT.FMT', 39],
  },
  geometry: {
    name: 'AUXILIARY_DATA_TABLE',
    path: '_a.dat',
    rowBytes: GEOMETRY_BYTES,
    structure: ['AUXILIARY.FMT', 38],
  },

  bandsOf(instrument, _, secondBand) {
    if (secondBand) throw new InputError('--second-band is for MARSIS, and SHARAD has one band.');
    checkIsLike(instrument, 'sharad-raw');
    return [{ ...instrument, clockOrigin: WINDOW_ORIGIN }];
  },

  pack([[, { raw, scale, delayS }]], { scenario }) {
    const opening = Math.round((delayS - WINDOW_ORIGIN) * sampleRate);
    if (opening < 0)
      throw new InputError(
        "--format pds: the echo comes before SHARAD's next pulse has left, which its format cannot say. Keep the radar over 215 km up.",
      );
    const { response } = scenario.settings.radar;
    return {
      bytes: Array.from(raw, (value) => Math.round(value / scale)),
      settings: [opening, temperatureOf('rx', response?.file), temperatureOf('tx', response?.file)],
    };
  },

  header,
  geometryRecord,

  label: ([science, geometry], ends, observation) => [
    ['INSTRUMENT_HOST_ID', 'MRO'],
    ...atEnds(
      ends,
      (end) => `MRO:${end}_SUB_SPACECRAFT_LATITUDE`,
      ({ latitude }) => `${latitude.toFixed(6)} <DEGREES>`,
    ),
    ...atEnds(
      ends,
      (end) => `MRO:${end}_SUB_SPACECRAFT_LONGITUDE`,
      ({ longitude }) => `${longitude.toFixed(6)} <DEGREES>`,
    ),
    ...atEnds(
      ends,
      (end) => `${end}_TIME`,
      ({ time }) => DateTime.fromMillis(time, { zone: 'utc' }).toFormat("yyyy-ooo'T'HH:mm:ss.SSS", { locale: 'en' }),
    ),
    ...clockCounts(observation),
    ...fileObject(science, [
      ['INSTRUMENT_MODE_ID', `SS${String(modeOf(observation).mode).padStart(2, '0')}`],
      ['MRO:PULSE_REPETITION_INTERVAL', `${PULSE_INTERVAL_US} <MICROSECONDS>`],
      ['MRO:PHASE_COMPENSATION_TYPE', quoted('NO COMPENSATION')],
      ['MRO:MANUAL_GAIN_CONTROL', GAIN_SETTING],
      ['MRO:COMPRESSION_SELECTION_FLAG', quoted('STATIC')],
      ['MRO:CLOSED_LOOP_TRACKING_FLAG', quoted('DISABLED')],
      ['DATA_QUALITY_ID', quoted('0')],
    ]),
    ...fileObject(geometry),
  ],
};
