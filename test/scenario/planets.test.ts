import { describe, expect, it } from 'vitest';
import { parseScenario, simulate } from '../../src/index.js';
import { PLANETS } from '../../src/medium/planets.js';
import { loadScenario } from '../../src/node/index.js';
import { buildMedium } from '../../src/scenario/build-medium.js';
import { example } from '../support/command.js';
import { data, itWithData } from '../support/machine.js';
import { DEG } from '../support/physics.js';
import { chapman } from '../support/scenarios.js';

const radar = { frequency: '20 MHz', altitude: '400 km' };
const on = (planet, more = {}) => parseScenario({ radar, site: { planet }, ...more });
const rateAt = (scenario, km) => buildMedium(scenario.resolve(), []).collisions.at(1e3 * km);

describe('each planet', () => {
  // The IAU's mean radii, but for Mars's, which is the released one, and IGRF's for the Earth.
  it.each(Object.entries({ mars: 3393.5, earth: 6371.2, venus: 6051.8, europa: 1560.8, ganymede: 2631.2 }))(
    'curves as %s does',
    (planet, radius) => {
      const { groundRangeKm, warnings } = simulate(on(planet, { path: { angle: '30 deg' } }));
      expect(groundRangeKm).toBeWithin(1e-6, radius * (Math.asin((radius + 400) / 2 / radius) - 30 / DEG));
      expect(warnings).toEqual([]);
    },
  );

  it('has its own air', () => {
    // Wait and Spies 1964
    expect(rateAt(on('earth'), 70) / (1.816e11 * Math.exp(-0.15 * 70))).toBeWithin(1e-3, 1);
    expect(rateAt(on('venus'), 100) / rateAt(on('mars'), 100)).toBeGreaterThan(100);
    expect([rateAt(on('europa'), 0), rateAt(on('ganymede'), 0)]).toEqual([0, 0]);
  });

  it('lets its air be changed by one key, and follows a change of planet', () => {
    expect(rateAt(on('earth').with({ 'collisions.rate': '7 s^-1' }), 100)).toBeWithin(1e-9, 7);
    expect(rateAt(on('earth').with({ 'site.planet': 'europa' }), 100)).toBe(0);
    expect(rateAt(on('earth').with({ 'collisions.model': 'none' }), 100)).toBe(0);
  });
});

describe('the Sun', () => {
  it("stands over the Earth as in the worked example of NREL's Solar Position Algorithm", () => {
    const time = Date.parse('2003-10-17T19:30:30Z');
    // Their 50.112° includes 0.016° of refraction.
    expect(PLANETS.earth.zenithAngle(time, 39.742476 / DEG, -105.1786 / DEG) * DEG).toBeWithin(0.03, 50.128);
    expect(PLANETS.earth.sunDistanceAu(time)).toBeWithin(1e-4, 0.9965423);
  });

  it("stands over Venus as in the example of Venus-GRAM's user guide", () => {
    const time = Date.parse('2020-03-25T12:24:08Z');
    expect(PLANETS.venus.zenithAngle(time, 25 / DEG, 25 / DEG) * DEG).toBeWithin(0.1, 83.51);
  });

  it("is as far from the moons as at Jupiter's perihelion of January 2023", () => {
    expect(PLANETS.europa.sunDistanceAu(Date.parse('2023-01-20'))).toBeWithin(0.002, 4.951);
  });
});

describe('nothing of Mars', () => {
  it.each([
    [{ ionosphere: { layers: [chapman(1e9), { model: 'mars' }] } }, 'ionosphere.layers.1'],
    [{ collisions: { model: 'mars' } }, 'collisions'],
    [{ field: { model: 'crustal', name: 'langlais2019' } }, 'field.name'],
  ])('applies elsewhere: %j', (sections, path) => {
    const site = { planet: 'venus', latitude: 0, longitude: 0, solarZenithAngle: 0 };
    expect(() => simulate({ radar, site, ...sections })).toThrow(
      `${path}: is a model of Mars, but site.planet is venus`,
    );
  });

  it.each([
    [{ radar: { instrument: 'rime', altitude: '500 km' } }, 'ganymede'],
    [{ radar, site: { radius: '6371 km' } }, 'earth'],
  ])('applies in silence to %j, and the advice ends the warning', (scenario, planet) => {
    expect(simulate(scenario).warnings.join()).toContain(`Add "planet: ${planet}" to site`);
    expect(simulate({ ...scenario, site: { ...scenario.site, planet } }).warnings).toEqual([]);
  });
});

describe("the Earth's field", () => {
  const fieldAt = async (file, time, latitude, longitude) => {
    const site = { planet: 'earth', time, latitude: `${latitude} deg`, longitude: `${longitude} deg` };
    const field = { model: 'crustal', file: data(file) };
    const scenario = await loadScenario(example('earth-p-band'), { set: { site, field } });
    return Array.from(buildMedium(scenario.resolve(), []).field.at(0), (tesla) => 1e9 * tesla);
  };

  itWithData('follows the date: the north dip pole of IGRF moves from Canada towards Siberia', async () => {
    // NOAA gives the poles in geodetic latitude, which is 0.07° and 0.03° further north.
    const poles = { '2000-01-01': [80.9, -109.6], '2020-01-01': [86.47, 162.9] };
    for (const [time, pole] of Object.entries(poles)) {
      for (const when of Object.keys(poles)) {
        const [east, north, up] = await fieldAt('IGRF14.shc', when, ...pole);
        expect(up).toBeLessThan(-55_000);
        expect(Math.hypot(east, north) < 300).toBe(when === time);
      }
    }
  });

  itWithData('is the same by WMM and IGRF', async () => {
    const [wmm, igrf] = await Promise.all(
      ['WMM.COF', 'IGRF14.shc'].map((file) => fieldAt(file, '2027-07-01', -30, 310)),
    );
    for (const [axis, value] of wmm.entries()) expect(value).toBeWithin(40, igrf[axis]);
  });
});
