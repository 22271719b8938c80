import fc from 'fast-check';
import { cross, dot, norm, add as plus, multiply as times } from 'mathjs';
import { describe, expect, it } from 'vitest';
import { fit, plan, propagate, simulate, synthesizeEcho, transferFunction } from '../../src/index.js';
import { C, criticalDensity, DEG, steps } from '../support/physics.js';
import { between, chapman, collect, passing, sounding, uniform } from '../support/scenarios.js';

const RADIUS = 3393.5;
const aimed = (angle, azimuth = 0, to = 0) => ({ angle: `${angle} deg`, azimuth: `${azimuth} deg`, to: `${to} km` });
/** The same two altitudes, looking down or up. */
const along = (inputs, angle, azimuth, looksUp) =>
  sounding({ ...inputs, altitude: looksUp ? 0 : 400, path: aimed(angle, azimuth, looksUp ? 400 : 0) });
const FIGURES = ['rotationDeg', 'ellipticityDeg', 'absorptionDb', 'absorptionRhcpDb', 'excessDelayUs'];
const thinner = passing.map((inputs) => ({ ...inputs, frequency: 1.6 * inputs.frequency }));

describe('any slant path', () => {
  it('goes smoothly to the vertical one as its angle goes to 0', () => {
    fc.assert(
      fc.property(thinner, between(0, 360), fc.boolean(), (inputs, azimuth, looksUp) => {
        const at = (angle) => simulate(along({ ...inputs, solver: { tolerance: 1e-7 } }, angle, azimuth, looksUp));
        const [vertical, tiny, small, double] = [0, 1e-7, 0.01, 0.02].map(at);
        expect(tiny.slantTecPerM2 / vertical.tecPerM2).toBeWithin(1e-9, 1);
        expect(tiny.groundRangeKm).toBeWithin(1e-5, 0);
        for (const figure of FIGURES) {
          const [zero, first, second] = [vertical, small, double].map(({ twoWay }) => twoWay[figure]);
          expect(tiny.twoWay[figure], figure).toBeWithin(1e-4, zero);
          // A straight line through two small angles comes back to the vertical.
          expect(2 * first - second, figure).toBeWithin(1e-3, zero);
        }
      }),
      { numRuns: 25 },
    );
  });

  it('is the same when the field, the heading and the launch turn together', () => {
    const cases = fc.tuple(thinner, between(1, 40), between(0, 180), between(0, 180), fc.boolean());
    fc.assert(
      fc.property(cases, ([inputs, angle, azimuth, turn, looksUp]) => {
        const [cos, sin] = [Math.cos(turn / DEG), Math.sin(turn / DEG)];
        const { east, north } = inputs;
        const turned = { east: east * cos + north * sin, north: north * cos - east * sin, angle: inputs.angle - turn };
        const one = simulate(along(inputs, angle, azimuth, looksUp));
        const other = simulate(along({ ...inputs, ...turned }, angle, azimuth + turn, looksUp));
        expect(other.groundRangeKm).toBeWithin(1e-6, one.groundRangeKm);
        for (const figure of [...FIGURES, 'polarizationLossDb'])
          expect(other.twoWay[figure], figure).toBeWithin(5e-3, one.twoWay[figure]);
      }),
    );
  });

  it('loses nothing without collisions', () => {
    fc.assert(
      fc.property(thinner, between(1, 40), between(0, 360), fc.boolean(), (inputs, ...path) => {
        const { twoWay } = simulate(along({ ...inputs, rate: 'none' }, ...path));
        for (const loss of ['absorptionDb', 'absorptionRhcpDb', 'absorptionLhcpDb'])
          expect(twoWay[loss]).toBeWithin(1e-8, 0);
      }),
    );
  });
});

describe('through a uniform shell', () => {
  // The ray is three straight lines. Each passes the centre at r·sin i, which Snell's law divides by n in the shell.
  const exactly = (x, angle, from) => {
    const n = Math.sqrt(1 - x);
    const nearest = (RADIUS + from) * Math.sin(angle / DEG);
    const legs = [
      [0, 100, 1],
      [100, 150, n],
      [150, 400, 1],
    ].map(([low, high, index]) => {
      const [b, inner, outer] = [nearest / index, RADIUS + low, RADIUS + high];
      const length = Math.sqrt(outer ** 2 - b * b) - Math.sqrt(inner ** 2 - b * b);
      return { length, group: length / index, turn: Math.acos(b / outer) - Math.acos(b / inner) };
    });
    const [group, turn] = ['group', 'turn'].map((part) => legs.reduce((sum, leg) => sum + leg[part], 0));
    const chord = Math.sqrt(RADIUS ** 2 + (RADIUS + 400) ** 2 - 2 * RADIUS * (RADIUS + 400) * Math.cos(turn));
    return { inShell: legs[1].length, range: RADIUS * turn, chord, delayUs: (1e9 * (group - chord)) / C };
  };

  it.each([
    [0.3, 20, false],
    [0.3, 50, false],
    [0.02, 63.4, false],
    [0.3, 55, true],
    [0.03, 89.9, true],
  ])('obeys Snell at X = %f and %f°, looking up: %s', (x, angle, looksUp) => {
    const density = x * criticalDensity(3e6);
    const exact = exactly(x, angle, looksUp ? 0 : 400);
    const result = simulate(along({ layers: [uniform(density, 100, 150)] }, angle, 0, looksUp));
    expect(result.tecPerM2 / (density * 50e3)).toBeWithin(1e-9, 1);
    expect(result.slantTecPerM2 / (density * 1e3 * exact.inShell)).toBeWithin(1e-6, 1);
    expect(result.groundRangeKm).toBeWithin(1e-3, exact.range);
    expect(result.oneWay.excessDelayUs).toBeWithin(1e-3, exact.delayUs);
    expect(result.twoWay.excessDelayUs).toBeWithin(2e-3, 2 * exact.delayUs);
  });

  it('times an echo from the straight distance, and weakens it with that', () => {
    const layers = [uniform(0.1 * criticalDensity(5e6), 100, 150)];
    const exact = exactly(0.1, 30, 400);
    const { truth } = synthesizeEcho(along({ instrument: 'marsis-4', layers }, 30, 0, false));
    expect(truth.vacuumDelayS).toBeWithin(1e-11, (2e3 * exact.chord) / C);
    expect(truth.excessDelayUs).toBeWithin(5e-3, 2 * exact.delayUs);
    expect(truth.groundRangeKm).toBeWithin(1e-3, exact.range);
    const [vertical, slant] = [0, 30].map((angle) =>
      synthesizeEcho(along({ instrument: 'marsis-4' }, angle, 0, false)),
    );
    const spreadOver = (km) => km * (1 + km / RADIUS);
    const spreadDb = 20 * Math.log10(spreadOver(exactly(0, 30, 400).chord) / spreadOver(400));
    expect(vertical.surface.powerDbw - slant.surface.powerDbw).toBeWithin(1e-6, spreadDb);
  });
});

describe('a ray that turns back', () => {
  const ramp = { model: 'function', at: (altitude) => criticalDensity(3e6) * Math.max(0, 1 - altitude / 300e3) };

  it('is cut off where the index has fallen to the sine that it would have in vacuum', () => {
    const result = simulate(along({ layers: [{ ...ramp, marks: [300e3] }] }, 35, 0, false));
    expect(result).toMatchObject({ status: 'cutoff', slantTecPerM2: null, groundRangeKm: null, oneWay: null });
    const z = result.cutoffAltitudeKm;
    expect(Math.sqrt(z / 300)).toBeWithin(1e-6, ((RADIUS + 400) * Math.sin(35 / DEG)) / (RADIUS + z));
  });

  it('follows the secant law, in a plan too', async () => {
    const cosine = Math.sqrt(1 - ((RADIUS * Math.sin(50 / DEG)) / (RADIUS + 130)) ** 2);
    const inputs = { layers: [chapman(criticalDensity(2e6), 130, 2)] };
    const status = (share) => simulate(along({ ...inputs, frequency: (share * 2e6) / cosine }, 50, 0, true)).status;
    expect([status(0.999), status(1.001)]).toEqual(['cutoff', 'echo']);
    const [{ band, bands }] = await collect(plan(along(inputs, 50, 0, true), [{}]));
    expect(band).toBe('marsis-3');
    expect(bands['marsis-3'].cutoffMarginMhz).toBeWithin(2e-3, 3.5 - 2 / cosine);
  });
});

describe('looking up', () => {
  const inputs = { layers: [chapman(2e10)], up: 800, rate: 1e5 };
  const [down, up] = [false, true].map((looksUp) => simulate(along(inputs, 0, 0, looksUp)).oneWay);

  it('turns the wave the same way as seen from above, so the hands change places', () => {
    expect(down.rotationDeg).toBeGreaterThan(100);
    expect(up.rotationDeg).toBeWithin(1e-3, down.rotationDeg);
    // The wave that turns with the electrons is the more absorbed. That is RHCP when it travels along the field.
    expect(up.absorptionRhcpDb).toBeGreaterThan(up.absorptionLhcpDb + 0.1);
    expect(up.absorptionRhcpDb).toBeWithin(1e-3, down.absorptionLhcpDb);
    expect(up.ellipticityDeg).toBeWithin(1e-3, -down.ellipticityDeg);
    expect(up.phaseDifferenceDeg).toBeWithin(2e-3, -down.phaseDifferenceDeg);
  });

  it.each([0, -0.5, 100])('gives the same from under the datum to %f km as it does wholly above it', (to) => {
    const raisedBy = (km) =>
      sounding({
        layers: [uniform(1e10, km - 2, km - 1), { model: 'function', at: (z) => (z / 1e3 < km - 2.5 ? 1e9 : 0) }],
        up: 1000,
        altitude: km - 3,
        site: { elevation: `${km - 4} km` },
        path: aimed(0, 0, km + to),
      });
    const [under, above] = [0, 10].map((km) => simulate(raisedBy(km)).oneWay);
    expect(above.rotationDeg).toBeGreaterThan(1);
    for (const figure of FIGURES) expect(under[figure]).toBeWithin(1e-6, above[figure]);
  });

  it('streams up to the far end and down again', () => {
    const states = [...propagate(sounding({ ...inputs, altitude: 20, path: aimed(30, 0, 350) }))];
    const far = states.findIndex(({ type }) => type === 'surface');
    const ends = [states[0], states[far], states.at(-1)].map(({ direction, altitudeKm }) => [direction, altitudeKm]);
    expect(ends).toEqual([
      ['up', 20],
      ['up', 350],
      ['down', 20],
    ]);
    for (const [at, { timeUs, groundRangeKm }] of states.slice(1).entries()) {
      expect(timeUs).toBeGreaterThanOrEqual(states[at].timeUs);
      expect((at < far ? 1 : -1) * (groundRangeKm - states[at].groundRangeKm)).toBeGreaterThanOrEqual(0);
    }
  });
});

it("takes a dipole's field where the ray is, at any place and heading", () => {
  const axes = (latitude, longitude) => {
    const [lat, lon] = [latitude / DEG, longitude / DEG];
    const up = [Math.cos(lat) * Math.cos(lon), Math.cos(lat) * Math.sin(lon), Math.sin(lat)];
    const east = [-Math.sin(lon), Math.cos(lon), 0];
    return { east, north: cross(up, east), up };
  };
  const cases = fc.tuple(between(-85, 85), between(0, 355), between(0, 360), between(5, 55), fc.boolean());
  fc.assert(
    fc.property(cases, ([latitude, longitude, azimuth, angle, looksUp]) => {
      const [site, own] = [axes(latitude, longitude), axes(latitude + 2, longitude + 3)];
      const heading = plus(times(site.east, Math.sin(azimuth / DEG)), times(site.north, Math.cos(azimuth / DEG)));
      const way = plus(
        times(heading, Math.sin(angle / DEG)),
        times(site.up, (looksUp ? 1 : -1) * Math.cos(angle / DEG)),
      );
      // The ray stays straight at so high a frequency, and meets a thin sheet at 130 km.
      const start = times(site.up, 1e3 * (RADIUS + (looksUp ? 0 : 400)));
      const root = Math.sqrt(dot(start, way) ** 2 - dot(start, start) + (1e3 * (RADIUS + 130)) ** 2);
      const point = plus(start, times(way, (looksUp ? root : -root) - dot(start, way)));
      const offset = plus(point, times(own.up, -1e3 * (RADIUS - 100)));
      const [moment, r] = [plus(times(own.up, 5e16), times(own.east, 3e16)), norm(offset)];
      const field = times(plus(times(offset, (3 * dot(moment, offset)) / r ** 2), times(moment, -1)), 1e-7 / r ** 3);
      const perTesla = (DEG * 2.3648e4 * 1e11 * 200 * norm(point)) / dot(point, way) / 1e8 ** 2;
      const place = (north, east) => ({ latitude: `${latitude + north} deg`, longitude: `${longitude + east} deg` });
      const inputs = {
        frequency: 1e8,
        layers: [uniform(1e11, 129.9, 130.1)],
        site: place(0, 0),
        field: { model: 'dipole', ...place(2, 3), depth: '100 km', moment: { up: '5e16 A m^2', east: '3e16 A m^2' } },
      };
      const { rotationDeg } = simulate(along(inputs, angle, azimuth, looksUp)).oneWay;
      expect(rotationDeg / perTesla).toBeWithin(3e-3 * norm(field), dot(field, way));
    }),
    { numRuns: 30 },
  );
});

it('gives a band what it gives each frequency alone', () => {
  fc.assert(
    fc.property(thinner, between(1, 40), between(0, 360), fc.boolean(), (inputs, ...path) => {
      const bins = steps(inputs.frequency, 1.2 * inputs.frequency, 4);
      for (const [bin, fast] of transferFunction(along(inputs, ...path), bins).entries()) {
        const { twoWay } = simulate(along({ ...inputs, frequency: bins[bin] }, ...path));
        expect(fast.absorptionDb).toBeWithin(0.01, twoWay.absorptionDb);
        expect(Math.hypot(...fast.coPolar)).toBeWithin(1e-3, 10 ** (-twoWay.polarizationLossDb / 20));
      }
    }),
    { numRuns: 15 },
  );
});

it("warns that the modes part in the Earth's field at HF, and not at P-band", () => {
  const warnings = (frequency) =>
    simulate(along({ frequency, layers: [chapman(3e11, 250, 30)], north: 20_000, up: 45_000 }, 45, 0, true)).warnings;
  expect(warnings(9e6).join()).toContain('one shared ray');
  expect(warnings(435e6)).toEqual([]);
});

it("fits a ray's angle and heading to its rotations and range", () => {
  const at = (angle, azimuth, frequency) =>
    along({ frequency, layers: [chapman(2e10)], east: 400, up: 100 }, angle, azimuth);
  const rows = [3, 4, 5].map((mhz) => {
    const { oneWay, groundRangeKm } = simulate(at(28, 50, mhz * 1e6));
    return { 'radar.frequency (MHz)': mhz, 'oneWay.rotationDeg': oneWay.rotationDeg, groundRangeKm };
  });
  const { values } = fit(at(15, 30, 3e6), rows, { free: ['path.angle', 'path.azimuth'] });
  expect(values['path.angle'].value * DEG).toBeWithin(0.01, 28);
  expect(values['path.azimuth'].value * DEG).toBeWithin(0.05, 50);
});

describe('refusals', () => {
  it('name the largest angle that meets the planet, and that one does', () => {
    const grazing = Math.asin(RADIUS / (RADIUS + 400)) * DEG;
    const largest = Math.floor(1e3 * grazing) / 1e3;
    expect(() => simulate(along({}, 70, 0, false))).toThrow(new RegExp(`misses the planet.* is ${largest} deg`));
    const { groundRangeKm } = simulate(along({}, largest, 0, false));
    expect(groundRangeKm).toBeWithin(25, (RADIUS * (90 - grazing)) / DEG);
  });

  it.each([
    [along({}, 90, 0, true), /path\.angle/],
    [along({}, -5, 0, false), /path\.angle/],
    [sounding({ path: aimed(0, 0, 400) }), /must differ/],
    [sounding({ altitude: 0 }), /To look up, set path\.to/],
    [along({ solver: { method: 'full-wave' } }, 10, 0, false), /vertical paths alone/],
  ])('say what is wrong, %#', (scenario, message) => expect(() => simulate(scenario)).toThrow(message));
});
