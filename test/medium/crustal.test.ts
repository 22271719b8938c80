import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseScenario } from '../../src/index.js';
import { CrustalField } from '../../src/medium/crustal.js';
import { harmonicIndex } from '../../src/medium/harmonics.js';
import { loadScenario } from '../../src/node/index.js';
import { buildMedium } from '../../src/scenario/build-medium.js';
import { data, itWithData } from '../support/machine.js';
import { DEG } from '../support/physics.js';
import { between, sounding } from '../support/scenarios.js';

const RADIUS = 3393.5e3;

function fieldNt(scenario, latitude, longitude, altitudeKm) {
  const placed = scenario.with({ 'site.latitude': `${latitude} deg`, 'site.longitude': `${longitude} deg` });
  return Array.from(buildMedium(placed.resolve(), []).field.at(altitudeKm * 1e3), (tesla) => tesla * 1e9);
}

const withField = (field, files = {}) => parseScenario(sounding({ field }), { files, partial: true });
const crustal = (text, more = {}) => withField({ model: 'crustal', file: 'c', ...more }, { c: text });
const expectVector = (found, expected, tolerance) => {
  for (const axis of [0, 1, 2]) expect(found[axis]).toBeWithin(tolerance, expected[axis]);
};

describe('spherical harmonics', () => {
  it('are minus the gradient of their potential', () => {
    const scenario = crustal('radius 3393.5 km\n1 0 5\n1 1 -7 3\n2 0 11 0\n2 1 4 -9\n2 2 6 8');
    const potential = (latitude, longitude, radius) => {
      const [cos, sin, ratio] = [Math.sin(latitude), Math.cos(latitude), RADIUS / radius];
      const wave = (order, g, h) => g * Math.cos(order * longitude) + h * Math.sin(order * longitude);
      const second =
        (11 * (3 * cos ** 2 - 1)) / 2 + Math.sqrt(3) * sin * (cos * wave(1, 4, -9) + (sin * wave(2, 6, 8)) / 2);
      return RADIUS * (ratio ** 2 * (5 * cos + sin * wave(1, -7, 3)) + ratio ** 3 * second);
    };
    fc.assert(
      fc.property(between(-89, 89), between(-180, 360), between(0, 400), (latitude, longitude, km) => {
        const [lat, lon, r] = [latitude / DEG, longitude / DEG, RADIUS + km * 1e3];
        const at = (east, north, up) => potential(lat + north / r, lon + east / (r * Math.cos(lat)), r + up);
        const gradient = [at(-1, 0, 0) - at(1, 0, 0), at(0, -1, 0) - at(0, 1, 0), at(0, 0, -1) - at(0, 0, 1)];
        expectVector(
          fieldNt(scenario, latitude, longitude, km),
          gradient.map((part) => part / 2),
          1e-6,
        );
      }),
    );
  });

  it.each([90, -90, 82, 37])('sum to a buried monopole by degree 400, at latitude %d', (latitude) => {
    // 1/|r − s| = Σ sⁿ/rⁿ⁺¹ Pₙ(cos γ). For a source on the equator, Pₙᵐ(0) gives each order's weight.
    const [degree, depthRatio] = [400, 0.9];
    const g = new Float64Array(harmonicIndex(degree + 1, 0));
    const central = [1];
    for (let half = 1; half <= degree; half++) central.push((central[half - 1] * (2 * half - 1)) / (2 * half));
    for (let n = 0; n <= degree; n++) {
      for (let m = n; m >= 0; m -= 2) {
        const [below, above] = [(n - m) / 2, (n + m) / 2];
        g[harmonicIndex(n, m)] =
          depthRatio ** n * (-1) ** below * Math.sqrt((m ? 2 : 1) * central[below] * central[above]);
      }
    }
    const [lat, lon] = [latitude / DEG, 0.4];
    const site = { latitude: lat, longitude: lon, radius: 1 };
    const found = new CrustalField({ degree, g, h: g.map(() => 0) }, 1, site, [0, 0.1]).at(0);
    const apart = [
      depthRatio * Math.sin(lon),
      depthRatio * Math.sin(lat) * Math.cos(lon),
      1 - depthRatio * Math.cos(lat) * Math.cos(lon),
    ];
    expectVector(
      found,
      apart.map((part) => part / Math.hypot(...apart) ** 3),
      1e-9,
    );
  });

  it('take the reference radius from the header, unless the scenario gives it', () => {
    const up = (scenario) => fieldNt(scenario, 90, 0, 0)[2];
    expect(up(crustal('3390 1\n1 0 100\n1 1 0 0'))).toBeWithin(1e-9, 200 * (3390 / 3393.5) ** 3);
    expect(up(crustal('3390 1\n1 0 100\n1 1 0 0', { referenceRadius: '3393.5 km' }))).toBeWithin(1e-9, 200);
  });

  it.each([
    ['1 0 1\n1 1 2', /c:2: has no h/],
    ['1 0 1\n1 0 2', /c:2: degree 1, order 0 is on line 1 too/],
    ['1 0 1\n1 2 2 3', /c:2: is not a row/],
    ['1 0 1\n721 0 1', /over the limit of 720/],
    ['just words', /has no rows/],
  ])('refuse the file %j', (text, message) => {
    expect(() => fieldNt(crustal(text), 0, 0, 0)).toThrow(message);
  });
});

describe('published models', () => {
  const load = (name) => loadScenario(sounding({ field: { model: 'crustal', file: data(name) } }), { partial: true });

  itWithData('G110 matches its published maps within 0.02 nT', async () => {
    const scenario = await load('g110.txt');
    const rows = readFileSync(data('g110-published-points.csv'), 'utf8').trim().split('\n').slice(1);
    expect(rows).toHaveLength(24);
    for (const [latitude, longitude, km, ...field] of rows.map((row) => row.split(',').map(Number)))
      expectVector(fieldNt(scenario, latitude, longitude, km), field, 0.02);
  });

  itWithData('FSU90 loads, and is within a fifth of G110 over the strongest field', async () => {
    const [older, newer] = [await load('fsu90.txt'), await load('g110.txt')].map(
      (one) => fieldNt(one, -48, 175, 400)[2],
    );
    expect(older / newer).toBeWithin(0.2, 1);
  });
});

describe('a buried dipole', () => {
  const dipole = (depth, moment) =>
    withField({ model: 'dipole', latitude: '-50 deg', longitude: '180 deg', depth, moment });

  it('gives 2m/r³ along its axis and −m/r³ beside it', () => {
    const scenario = dipole('50 km', { east: '1e16 A m^2', north: '-2e16 A m^2', up: '3e16 A m^2' });
    expectVector(fieldNt(scenario, -50, -180, 50), [-1000, 2000, 6000], 1e-5);
  });

  it('is the harmonics of degree one when it lies at the centre', () => {
    const scale = (1e-7 * 1e20 * 1e9) / RADIUS ** 3;
    const harmonics = crustal(
      `radius 3393.5 km\n1 0 ${-scale * Math.sin(50 / DEG)}\n1 1 ${-scale * Math.cos(50 / DEG)} 0`,
    );
    expectVector(
      fieldNt(dipole('3393.5 km', { up: '1e20 A m^2' }), 20, 70, 100),
      fieldNt(harmonics, 20, 70, 100),
      1e-6,
    );
  });
});

it('gives the same field by its shorter series as by every degree', () => {
  const terms = (seed) => new Float64Array(harmonicIndex(135, 0)).map((_, at) => 1e-8 * Math.sin(seed * at));
  const site = { radius: 3384.5e3, latitude: 1, longitude: 2 };
  for (const degree of [1, 21, 134]) {
    for (const top of [150e3, 400e3, 9e6]) {
      const [shorter, whole] = [
        [-8e3, top],
        [-2e4, -1e4],
      ].map((span) => new CrustalField({ degree, g: terms(1), h: terms(2) }, 3393.5e3, site, span));
      // It is right to a fraction of the field at the path's lower end.
      const floor = 1e-12 * Math.hypot(...whole.at(-8e3));
      for (const altitude of [-8e3, 0, 1e5, top / 2, top])
        for (const [axis, part] of whole.at(altitude).entries())
          expect(shorter.at(altitude)[axis]).toBeWithin(floor, part);
    }
  }
});
