import { readdirSync, readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { InputError, parseScenario, simulate } from '../../src/index.js';
import { scenarioJsonSchema } from '../../src/scenario/describe.js';

const TEXT = `version: 1
radar:
  frequency: 3 MHz
  altitude: 400 km
ionosphere:
  layers:
    - model: chapman
      peakDensity: 5e10 m^-3
      peakAltitude: 130 km
      scaleHeight: 12 km
field: {model: uniform, up: 50 nT}
`;
const read = (text) => parseScenario(text, { name: 'a.yaml' });

it('reads YAML, JSON and a plain object alike', () => {
  const result = simulate(read(TEXT));
  expect(result.oneWay.rotationDeg).toBeGreaterThan(1);
  expect(simulate(parse(TEXT))).toEqual(result);
  expect(simulate(read(JSON.stringify(parse(TEXT), null, '\t')))).toEqual(result);
  expect(simulate(read(`\uFEFF${TEXT.replaceAll('\n', '\r\n')}`))).toEqual(result);
});

it.each([
  ['scaleHeight', 'scaleHieght', /^a\.yaml:10: ionosphere\.layers\.0\.scaleHieght: .*Did you mean "scaleHeight"/],
  ['12 km', '-12 km', /^a\.yaml:10: ionosphere\.layers\.0\.scaleHeight: must be positive/],
  ['3 MHz', '3 km', /^a\.yaml:3: radar\.frequency: this is a frequency/],
  ['400 km', '400', /^a\.yaml:4: radar\.altitude: 400 has no unit/],
  ['chapman', 'chapmann', /^a\.yaml:7: .*Did you mean "chapman"/],
  ['  altitude: 400 km\n', '', /radar\.altitude: is missing/],
  ['  altitude', '  instrument: sharad\n  altitude', /radar: takes frequency or instrument.*not both/],
  ['  altitude', '  frequency: 4 MHz\n  altitude', /^a\.yaml:4: .*unique/],
  ['version: 1', 'version: 2', /reads version 1 alone/],
  ['5e10 m^-3', '.nan', /peakDensity: /],
  ['{model: uniform, up: 50 nT}', 'uniform', /must be written \{model: NAME/],
  ['{model: uniform, up: 50 nT}', '{model: crustal, name: langlais2019}', /needs site\.latitude/],
  ['{model: uniform, up: 50 nT}', '{model: table, file: b.csv}', /field\.file: "b\.csv" cannot be read/],
  ['up: 50 nT}', 'up: 50 nT', /not valid YAML/],
  [TEXT, '', /is empty/],
])('refuses %j changed to %j, naming the place and the fix', (from, to, message) => {
  expect(() => read(TEXT.replace(from, to))).toThrow(InputError);
  expect(() => read(TEXT.replace(from, to))).toThrow(message);
});

it('refuses input past its limits', () => {
  const laughs = Array.from({ length: 9 }, (_, at) => `a${at + 1}: &a${at + 1} [${`*a${at},`.repeat(9)}]`).join('\n');
  expect(() => read(`a0: &a0 x\n${laughs}`)).toThrow(/aliases.*the limit is 100/);
  expect(() => read(`# ${'x'.repeat(2 ** 20)}`)).toThrow(/the limit for a scenario/);
  expect(() => read('['.repeat(1e5))).toThrow(/nests brackets/);
});

describe('overrides', () => {
  it('leave the base unchanged, and displace a rival key', () => {
    const base = read(TEXT);
    const before = simulate(base);
    expect(simulate(base.with({ 'field.up': '-50 nT' })).oneWay.rotationDeg).toBeWithin(
      1e-9,
      -before.oneWay.rotationDeg,
    );
    expect(simulate(base.with({ 'radar.instrument': 'marsis-2' }))).toEqual(before);
    expect(simulate(base)).toEqual(before);
  });

  it.each(['field.upp', 'ionosphere.layers.5.scaleHeight', '__proto__.up', 'radar.constructor.prototype.up'])(
    'refuse the path %s',
    (path) => {
      expect(() => simulate(read(TEXT).with({ [path]: '1 nT' }))).toThrow(InputError);
      expect({}.up).toBeUndefined();
    },
  );
});

it('writes out a resolved scenario that gives the same result', () => {
  const described = read(TEXT).provenance().scenario;
  expect(described).toMatchObject({ collisions: { model: 'mars' }, site: { radius: '3393.5 km' } });
  expect(simulate(described)).toEqual(simulate(read(TEXT)));
});

describe('the JSON Schema', () => {
  const isValid = new Ajv({ strictTypes: false }).compile(scenarioJsonSchema());

  it('is the one in docs/ ("npx vitest run -u" rewrites it)', async () => {
    await expect(`${JSON.stringify(scenarioJsonSchema(), null, 2)}\n`).toMatchFileSnapshot(
      '../../docs/scenario.schema.json',
    );
  });

  it('accepts every example and reference case', () => {
    for (const folder of ['scenarios', 'test/reference']) {
      for (const name of readdirSync(folder).filter((file) => file.endsWith('.yaml')))
        expect(isValid(parse(readFileSync(`${folder}/${name}`, 'utf8'))), name).toBe(true);
    }
  });

  it('accepts a quantity or a file where a key takes either', () => {
    const radar = { frequency: '5 MHz', altitude: '400 km' };
    const accepted = ['300 K', { file: 'iri.txt', missing: -1 }, 300].map((electronTemperature) =>
      isValid({ radar, ionosphere: { electronTemperature } }),
    );
    expect(accepted).toEqual([true, true, false]);
  });

  it.each([
    ['scaleHeight', 'scaleHieght'],
    ['400 km', '400'],
    ['chapman', 'gaussian'],
  ])('marks %s changed to %s', (from, to) => {
    expect(isValid(parse(TEXT.replace(from, to)))).toBe(false);
  });
});

it('takes a blank title or section as absent, and a title of digits as text', () => {
  const blank = read(`title:\nsite:\nsurface:\nsolver:\n${TEXT}`);
  expect(simulate(blank)).toEqual(simulate(read(TEXT)));
  expect(read(`title: 1.10\n${TEXT}`).resolve().settings.title).toBe('1.10');
  expect(() => read(`collisions:\n${TEXT}`)).toThrow(/collisions: must be written/);
});
