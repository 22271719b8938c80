import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { simulate, transferFunction } from '../../src/index.js';
import { BandPiece, BandSpan } from '../../src/propagation/band/band-piece.js';
import { RoundTrip } from '../../src/propagation/band/round-trip.js';
import { highestCutoff } from '../../src/propagation/ray/cutoff.js';
import { soundingOf } from '../../src/scenario/build-sounding.js';
import { resolve } from '../../src/scenario/scenario.js';
import { criticalDensity, steps, wavenumber } from '../support/physics.js';
import { plainTransfer } from '../support/round-trip.js';
import { between, chapman, sounding, uniform } from '../support/scenarios.js';

/** Bands of 1 MHz that lie from well clear of the cutoff to nearly all under it. */
const bands = fc
  .record({
    frequency: fc.constantFrom(1.8e6, 3e6, 5e6),
    plasmaOffset: between(-1.2e6, 0.4e6),
    scaleKm: between(3, 15),
    east: between(-1000, 1000),
    north: between(-1000, 1000),
    up: between(-1000, 1000),
    angle: between(0, 180),
    rate: fc.constantFrom('none', 'mars'),
  })
  .map(({ plasmaOffset, scaleKm, ...rest }) => ({
    ...rest,
    layers: [chapman(criticalDensity(rest.frequency + plasmaOffset), 130, scaleKm)],
  }));

it('holds the fast path to thin slabs at every bin, also where part of the band is cut off', () => {
  let partlyCutOff = 0;
  fc.assert(
    fc.property(bands, (inputs) => {
      const bins = steps(inputs.frequency - 5e5, inputs.frequency + 5e5, 37);
      const fast = transferFunction(sounding(inputs), bins);
      partlyCutOff += Number(fast[0] === null && fast[36] !== null);
      const exact = { ...soundingOf(resolve(sounding(inputs))), tolerance: 1e-8 };
      for (const [bin, frequency] of bins.entries()) {
        expect(fast[bin] === null).toBe(2 * Math.PI * frequency <= highestCutoff(exact).cutoff);
        if (!fast[bin]) continue;
        const slow = plainTransfer(exact, frequency);
        const { phaseRad, absorptionDb, coPolar, crossPolar } = fast[bin];
        const found = [-phaseRad, (absorptionDb * Math.LN10) / 20, ...coPolar, ...crossPolar];
        for (const [part, value] of found.entries()) expect(value).toBeWithin(1e-3, slow[part]);
      }
    }),
    { numRuns: 40 },
  );
  expect(partlyCutOff).toBeGreaterThan(10);
});

// The faster a wave turns, the more its powers cancel. At 21 radians the highest degree is only just enough.
it.each([
  [0.01, 5],
  [1, 11],
  [8, 25],
  [15, 33],
  [21, 33],
])('follows a wave that turns %d radians in half a piece, within the bound of degree %d', (turn, degree) => {
  const span = new BandSpan(4e6, 5e6, 2e6);
  const transferAt = (x) => [
    3000 + 40 * x ** 3,
    2 - x,
    ...[turn, -turn / 2].flatMap((a) => [Math.cos(a * x), Math.sin(a * x)]),
  ];
  const pointOf = ([phase, loss, a, b, c, d]) => ({
    phase,
    loss,
    coPolar: { re: a, im: b },
    crossPolar: { re: c, im: d },
  });
  const piece = new BandPiece(
    span,
    steps(0, Math.PI, degree + 1).map((angle) => pointOf(transferAt(Math.cos(angle)))),
  );
  const bound = piece.error;
  expect(bound).toBeLessThan(1e-4);
  for (const [antenna, count] of [
    [0, 201],
    [1, 6],
  ]) {
    const points = new Float64Array(4 * count);
    piece.sample(4e6, 1e6 / (count - 1), antenna, points);
    for (const [bin, frequency] of steps(4e6, 5e6, count).entries()) {
      const exact = transferAt(span.position(frequency));
      for (const [part, value] of [exact[0], exact[1], ...exact.slice(2 + 2 * antenna, 4 + 2 * antenna)].entries())
        expect(points[4 * bin + part]).toBeWithin(bound + 1e-10, value);
    }
  }
});

it('agrees with the event stream on what is cut off, absorbed and heard', () => {
  fc.assert(
    fc.property(bands, (inputs) => {
      const bins = steps(inputs.frequency - 5e5, inputs.frequency + 5e5, 6);
      for (const [bin, fast] of transferFunction(sounding(inputs), bins).entries()) {
        const { twoWay } = simulate(sounding({ ...inputs, frequency: bins[bin] }));
        expect(fast === null).toBe(twoWay === null);
        if (!fast) continue;
        expect(fast.absorptionDb).toBeWithin(0.01, twoWay.absorptionDb);
        expect(Math.hypot(...fast.coPolar)).toBeWithin(1e-3, 10 ** (-twoWay.polarizationLossDb / 20));
      }
    }),
    { numRuns: 30 },
  );
});

describe('in a field like the Earth’s', () => {
  const layers = [chapman(1e11, 300, 40)];
  const cases = {
    'nearly along it': { north: 20_000, up: -45_000 },
    'nearly across it': { north: 35_000, up: 1000, angle: 30 },
    slantwise: { east: 5000, north: 20_000, up: 45_000, path: { angle: '25 deg', azimuth: '70 deg' } },
    'looking up': { north: 20_000, up: 45_000, altitude: 0, path: { to: '700 km' } },
    'with one hand absorbed far more': { up: 50_000, rate: 3e5, ellipticity: -45 },
    'down to the cutoff': { north: 20_000, up: -45_000, lowest: 3.7e6 },
  };

  it.each(Object.entries(cases))('holds a band in sections to plain slabs: %s', (_, { lowest = 5e6, ...inputs }) => {
    const scenario = sounding({ frequency: 6e6, altitude: 700, layers, ...inputs });
    const bins = steps(lowest, 7e6, 14);
    const restep = vi.spyOn(RoundTrip.prototype, 'at');
    const transfer = vi.spyOn(RoundTrip.prototype, 'transfer');
    const fast = transferFunction(scenario, bins);
    // Without sections it takes thousands.
    expect(restep.mock.calls.length + transfer.mock.calls.flatMap(([sent]) => sent).length).toBeLessThan(300);
    vi.restoreAllMocks();
    const exact = { ...soundingOf(resolve(scenario)), tolerance: 1e-6 };
    for (const [bin, { phaseRad, absorptionDb, coPolar, crossPolar }] of fast.entries()) {
      const slow = plainTransfer(exact, bins[bin]);
      const found = [-phaseRad, (absorptionDb * Math.LN10) / 20, ...coPolar, ...crossPolar];
      for (const [part, value] of found.entries()) expect(value).toBeWithin(1e-3, slow[part]);
    }
  });
});

it.each([1e10, 1e5, 10])(
  'passes over empty slabs, but not over those with %s electrons in a cubic metre',
  (density) => {
    const frequencies = [2.5e6, 3e6, 3.5e6];
    const found = transferFunction(
      sounding({ layers: [uniform(density, 100, 110), uniform(density, 200, 230)] }),
      frequencies,
    );
    for (const [at, frequency] of frequencies.entries()) {
      // 2·k·d·(1 − n), written so that it keeps its digits where X is tiny.
      const x = density / criticalDensity(frequency);
      const exact = (2 * wavenumber(frequency) * 40e3 * x) / (1 + Math.sqrt(1 - x));
      expect(found[at].phaseRad / exact).toBeWithin(1e-4, 1);
    }
  },
);
