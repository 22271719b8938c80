// The products are read here by the published layouts, with no code of the writer's.
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { workspace } from '../support/command.js';
import { data, itWithData } from '../support/machine.js';
import { C, DEG } from '../support/physics.js';
import { chapman } from '../support/scenarios.js';
import { floats, mean, powers, spectrumAt, sum } from '../support/signals.js';

/** Along the equator at 0.05° a second, and climbing at 10 m/s. */
const TRACK = `time,latitude (deg),longitude (deg),altitude (km)\n${[0, 1, 2, 3]
  .map((second) => `2020-03-01T12:00:0${second}.500Z,0,${-10 + 0.05 * second},${300 + 0.01 * second}`)
  .join('\n')}`;
const filesFor = (instrument, more = {}) => ({
  'a.json': { radar: { instrument }, ionosphere: { layers: [chapman(5e9)] }, ...more },
  'track.csv': TRACK,
});
const ALONG = ['echo', 'a.json', '--track', 'track.csv'];

const recordsOf = (bytes, size) =>
  Array.from({ length: bytes.length / size }, (_, row) => bytes.subarray(row * size, (row + 1) * size));
const statementsOf = (label) => Array.from(label.matchAll(/^ *(\S+) *= (.*)\r\n/gm), ([, key, value]) => [key, value]);
const valuesOf = (label, wanted) => statementsOf(label).flatMap(([key, value]) => (key === wanted ? value : []));
const arrivalOf = ({ truth, surface }) => truth.vacuumDelayS + surface.peakDelayUs / 1e6;
const highest = (values) => values.indexOf(Math.max(...values));

/** A reader of each whole column that one of the archive's own format files lists. */
function readerFor(name) {
  const text = readFileSync(data(`sharad-edr/${name}`), 'latin1');
  const found = text.matchAll(
    /NAME\s*= (\w+)\s+COLUMN_NUMBER\s*= \d+\s+DATA_TYPE\s*= (\w+)\s+START_BYTE\s*= (\d+)\s+BYTES\s*= (\d+)/g,
  );
  const columns = Array.from(found, ([, key, type, start, size]) => [key, type, start - 1, Number(size)]);
  const cell = (record, type, at, size) => {
    if (type === 'DATE') return record.toString('latin1', at, at + size);
    if (type === 'IEEE_REAL') return size === 8 ? record.readDoubleBE(at) : record.readFloatBE(at);
    return size > 6 ? record.subarray(at, at + size) : record.readUIntBE(at, size);
  };
  return (record) => Object.fromEntries(columns.map(([key, ...place]) => [key, cell(record, ...place)]));
}

describe("SHARAD's product", () => {
  function made(more, ...flags) {
    const place = workspace(filesFor('sharad-raw', more));
    place.succeed(...ALONG, '--format', 'pds', '--out', 'e', ...flags);
    const { echoes } = JSON.parse(place.text('e.truth.json'));
    return {
      label: place.text('e.lbl'),
      science: recordsOf(place.bytes('e_s.dat'), 3786),
      auxiliary: recordsOf(place.bytes('e_a.dat'), 267),
      echoes,
    };
  }

  it('has its surface within a sample of the truth, in a window that opens on a whole count', () => {
    const { science, echoes } = made();
    const sent = Array.from(
      { length: 2268 },
      (_, at) => 2 * Math.PI * (25e6 * at * 37.5e-9 - (5e6 * (at * 37.5e-9) ** 2) / 85.05e-6),
    );
    expect(science).toHaveLength(4);
    for (const [row, record] of science.entries()) {
      const match = (lag, wave) => sum(sent.map((phase, at) => wave(phase) * record.readInt8(186 + lag + at)));
      const peak = highest(
        Array.from({ length: 200 }, (_, lag) => Math.hypot(match(lag, Math.cos), match(lag, Math.sin))),
      );
      const opening = record.readFloatBE(178);
      expect(opening % 1).toBe(0);
      expect((opening + peak) * 37.5e-9 + 1428e-6 - 11.98e-6).toBeWithin(37.5e-9, arrivalOf(echoes[row]));
    }
  });

  it('says that it is synthetic, and has the keys that readers look for, in their order', () => {
    const { label } = made();
    expect(label).toMatch(/^(?:[ -~]*\r\n)+$/);
    expect(label).toMatch(
      /DATA_SET_ID += "IONOSLAB-SYNTHETIC.*PRODUCT_ID += "SYNTHETIC_E".*These echoes are simulated.*\r\nEND\r\n$/s,
    );
    expect(label).toMatch(
      /START_TIME += 2020-061T12:00:00.500.*FILE_RECORDS += 4.*_MODE_ID += SS19.*1428 <MICROSECONDS>.*"NO COMPENSATION".*"STATIC".*QUALITY_ID += "0"/s,
    );
    expect(
      statementsOf(label)
        .filter(([key]) => /^\^.*TABLE/.test(key))
        .map(([, name]) => name),
    ).toEqual(['"e_s.dat"', '"e_a.dat"']);
  });

  itWithData("fills the archive's columns, with the clock of a real label", () => {
    const real = readFileSync(data('sharad-edr/e_0592101_001_ss19_700_a.lbl'), 'latin1');
    const [, whole, fraction] = /CLOCK_START_COUNT *= "2\/(\d+)\.(\d+)"/.exec(real);
    const { science, auxiliary } = made({}, '--set', 'site.time=2007-10-31T20:08:43.786Z');
    const [first, second] = science.map(readerFor('science_ancillary.fmt'));
    expect(first).toMatchObject({
      SCET_BLOCK_WHOLE: Number(whole),
      FMT_LENGTH: 3772,
      PACKET_SEGMENTATION_AND_FPGA_STATUS: 0xa002,
    });
    expect(first.SCET_BLOCK_FRAC).toBeWithin(65, Number(fraction));
    expect([first.OST_LINE[0] >> 4, first.OST_LINE[4], first.OST_LINE[6] >> 7]).toEqual([1, 32 + 19, 0]);
    expect(second.RECEIVE_WINDOW_POSITION).toBe(first.RECEIVE_WINDOW_OPENING_TIME);
    expect(second.TIME_DATA_BLOCK_FRAC / 2 ** 16).toBeWithin(2e-5, 4 * 1428e-6);
    expect(readerFor('auxiliary.fmt')(auxiliary[0]).GEOMETRY_EPOCH).toBe('2007-10-31T20:08:43.786');
  });

  itWithData('has the geometry of its track, and the temperatures of its chirp', () => {
    const chirp = data('sharad-chirps/reference_chirp_m20tx_m20rx.dat');
    const { auxiliary, science } = made({}, '--set', `radar.response.file=${chirp}`);
    const row = readerFor('auxiliary.fmt')(auxiliary[1]);
    const radius = 3396.19 + 300.01;
    const expected = {
      X_MARS_SC_POSITION_VECTOR: radius * Math.cos(9.95 / DEG),
      Y_MARS_SC_POSITION_VECTOR: -radius * Math.sin(9.95 / DEG),
      SPACECRAFT_ALTITUDE: 300.01,
      SUB_SC_EAST_LONGITUDE: 350.05,
      MARS_SC_RADIAL_VELOCITY: 0.01,
      MARS_SC_TANGENTIAL_VELOCITY: (radius * 0.05) / DEG,
      RX_TEMP: -20,
      TX_TEMP: -20,
      CORRUPTED_DATA_FLAG: 0,
    };
    for (const [key, value] of Object.entries(expected)) expect(row[key], key).toBeWithin(2e-3, value);
    // On the equator, cos χ = cos δ · cos(hour angle), with sin δ = sin 25.19° · sin Ls.
    const declination = Math.asin(Math.sin(25.19 / DEG) * Math.sin(row.SOLAR_LONGITUDE / DEG));
    const hourAngle = ((row.LOCAL_TRUE_SOLAR_TIME - 12) * 15) / DEG;
    expect(Math.cos(row.SOLAR_ZENITH_ANGLE / DEG)).toBeWithin(1e-4, Math.cos(declination) * Math.cos(hourAngle));
    expect(readerFor('science_ancillary.fmt')(science[1]).TANGENTIAL_VELOCITY_N).toBeWithin(
      0.01,
      1e3 * row.MARS_SC_TANGENTIAL_VELOCITY,
    );
  });

  itWithData('meets the velocities of a real track, in the afternoon of its pass', () => {
    const rows = readFileSync(data('s_01373501_geom.tab'), 'latin1').split('\n').slice(0, 60);
    const { succeed, bytes } = workspace({ ...filesFor('sharad-raw'), 's_geom.tab': rows.join('\n') });
    succeed('echo', 'a.json', '--track', 's_geom.tab', '--out', 'e.lbl');
    const row = readerFor('auxiliary.fmt')(recordsOf(bytes('e_a.dat'), 267)[30]);
    const [, , , , , radius, radial, tangential] = rows[30].split(',').map(Number);
    expect(Math.hypot(...['X', 'Y', 'Z'].map((axis) => row[`${axis}_MARS_SC_POSITION_VECTOR`]))).toBeWithin(
      1e-6,
      radius,
    );
    // The track counts it downward: it is negative there while the radius grows.
    expect(1e3 * row.MARS_SC_RADIAL_VELOCITY).toBeWithin(2, -radial);
    expect(row.MARS_SC_TANGENTIAL_VELOCITY / (tangential / 1e3)).toBeWithin(0.02, 1);
    // MRO crosses the equator near 15 h.
    expect(row.LOCAL_TRUE_SOLAR_TIME).toBeWithin(1, 15);
  });
});

describe("MARSIS's product", () => {
  /** The six spectra of a frame, as I and Q in turn: three Doppler filters of each band. */
  const spectraOf = (record) =>
    Array.from({ length: 6 }, (_, filter) =>
      Float64Array.from({ length: 1024 }, (_, at) => {
        const part = 2 * filter + (at % 2);
        const byte = record[256 + 512 * part + (at >> 1)];
        return ((byte > 127 ? 128 - byte : byte) / 128) * 2 ** (record[218 + part] - 127);
      }),
    );

  it('has both bands in a frame, each with its surface within a sample of the truth', () => {
    const { succeed, bytes, text } = workspace(filesFor('marsis-4'));
    succeed(...ALONG, '--format', 'pds', '--second-band', 'marsis-2', '--out', 'e');
    const { echoes } = JSON.parse(text('e.truth.json'));
    const chirp = Array.from({ length: 700 }, (_, at) => {
      const time = (at >> 1) / 1.4e6;
      return (at % 2 ? Math.sin : Math.cos)(2 * Math.PI * (0.2e6 * time + 2e9 * time ** 2));
    });
    const sent = Array.from({ length: 512 }, (_, bin) => spectrumAt(chirp, bin / 512));
    const [frames, geometry] = [recordsOf(bytes('e_f.dat'), 6912), recordsOf(bytes('e_g.dat'), 215)];
    expect([frames.length, geometry.length, ...valuesOf(text('e.lbl'), 'INSTRUMENT_MODE_ID')]).toEqual([
      4,
      4,
      'SS3_TRK_CMP',
    ]);
    for (const [row, frame] of frames.entries()) {
      expect([frame[12] & 3, frame[13] >> 6]).toEqual([3, 1]);
      expect(geometry[row].readDoubleBE(87)).toBeWithin(1e-9, 300 + 0.01 * row);
      for (const [band, echo] of [echoes[row], echoes[row].secondBand].entries()) {
        const heard = spectraOf(frame)[3 * band + 1];
        const matched = sent.flatMap(([re, im], bin) => [
          heard[2 * bin] * re + heard[2 * bin + 1] * im,
          heard[2 * bin + 1] * re - heard[2 * bin] * im,
        ]);
        const peak = highest(Array.from({ length: 100 }, (_, lag) => Math.hypot(...spectrumAt(matched, -lag / 512))));
        const opens = frame.readUInt16BE(184 + 2 * band) / 2.8e6 - band * 450e-6;
        expect(opens).toBeWithin(1e-12, echo.coPolar.delayS);
        expect(opens + peak / 1.4e6).toBeWithin(1 / 1.4e6, arrivalOf(echo));
        expect(arrivalOf(echo) - (2e3 * (300 + 0.01 * row)) / C).toBeWithin(0.5e-6, [2.7e-6, 7.5e-6][band]);
      }
    }
  });

  it('holds the samples in counts of 2⁻⁴⁰ √W, and noise of their own in the filters beside the centre', () => {
    const { succeed, bytes } = workspace(
      filesFor('marsis-3', { noise: { model: 'temperature', temperature: '1e6 K' } }),
    );
    succeed(...ALONG, '--format', 'pds,sigmf', '--out', 'e');
    const [minus, centre, plus] = spectraOf(bytes('e_f.dat'));
    const raw = floats(bytes('e.sigmf-data').subarray(0, 4096));
    const step = Math.max(...centre.map(Math.abs)) / 64;
    for (const bin of [100, 256, 400])
      for (const [part, value] of spectrumAt(raw, bin / 512).entries())
        expect(centre[2 * bin + part]).toBeWithin(step, value * 2 ** 40);
    for (const filter of [minus, plus])
      expect(mean(powers(filter)) / 2 ** 80 / 512 / (1.380649e-23 * 1e6 * 1.4e6)).toBeWithin(0.15, 1);
    expect(Math.abs(sum(minus.map((part, at) => part * plus[at]))) / sum(powers(minus))).toBeLessThan(0.1);
  });
});

it.each([
  ['sharad-raw', ['.lbl', '_s.dat', '_a.dat']],
  ['marsis-4', ['.lbl', '_f.dat', '_g.dat', '-corrected_f.dat']],
])('gives the same bytes for %s from threads and from shards', (instrument, endings) => {
  const [whole, parts] = [0, 1].map(() => workspace(filesFor(instrument, { noise: { model: 'galactic' } })));
  const job = [...ALONG, '--format', 'pds', '--corrected', '--out', 'e'];
  whole.succeed(...job, '--workers', '2');
  for (const shard of ['1/2', '2/2']) parts.succeed(...job, '--shard', shard);
  parts.succeed('merge', 'e');
  for (const ending of [...endings, '.truth.json'])
    expect(parts.bytes(`e${ending}`)).toEqual(whole.bytes(`e${ending}`));
});

it('warns of a time and a place that it had to make up', () => {
  const { stderr } = workspace().succeed('echo', 'marsis-day', '--out', 'e.lbl');
  expect(stderr).toMatch(/no site.time.*no site.latitude/s);
});

it.each([
  ['sharad', [], /products of sharad-raw and of marsis-1/],
  ['sharad-raw', ['--set', 'radar.chirp=up'], /radar.chirp differs from that of sharad-raw/],
  ['sharad-raw', ['--set', 'radar.samples=4000'], /holds 3600 samples, but the window has 4000/],
  ['sharad-raw', ['--set', 'site.elevation=0 m', '--set', 'radar.window={start: 1 ms}'], /before SHARAD's next pulse/],
  ['sharad-raw', ['--second-band', 'marsis-1'], /SHARAD has one band/],
  ['marsis-4', ['--set', 'radar.offset=0'], /offset at 0.7 MHz/],
  ['marsis-4', ['--set', 'path.angle=5 deg'], /looks straight down/],
  ['marsis-4', ['--set', 'site.time=1999-01-01'], /must lie from 2003-05-03/],
  ['marsis-4', ['--track', 'backward.csv'], /row 1 of the track is earlier/],
  ['marsis-4', ['--out', 'a"b'], /a PDS label cannot name/],
])('refuses %s with %j, and writes nothing', (instrument, flags, message) => {
  const [heading, ...rows] = TRACK.split('\n');
  const { run, list } = workspace({ ...filesFor(instrument), 'backward.csv': [heading, ...rows.reverse()].join('\n') });
  const usual = [
    ['--track', 'track.csv'],
    ['--out', 'e'],
  ].filter(([flag]) => !flags.includes(flag));
  const { status, stderr } = run('echo', 'a.json', '--format', 'pds', ...usual.flat(), ...flags);
  expect([status, list().length]).toEqual([2, 3]);
  expect(stderr).toMatch(message);
});
