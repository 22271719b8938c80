import { describe, expect, it } from 'vitest';
import { apply } from '../../src/index.js';
import { workspace } from '../support/command.js';
import { sigmfValidator } from '../support/formats.js';
import { itWith, itWithData, python } from '../support/machine.js';
import { chapman } from '../support/scenarios.js';
import { floats } from '../support/signals.js';

const radar = { instrument: 'marsis-4', altitude: '400 km' };
const DAY = { radar, ionosphere: { layers: [chapman(1e11)] } };
const FIELDS = [0, 150, 900, -40, 300];
const FILES = { 'vacuum.json': { radar }, 'day.json': DAY, 'track.csv': `field.up (nT)\n${FIELDS.join('\n')}\n` };
const TRACK = ['--track', 'track.csv'];

function withEchoes(...flags) {
  const place = workspace(FILES);
  place.succeed('echo', 'vacuum.json', ...TRACK, '--format', 'npy,sigmf', '--out', 'v', ...flags);
  return place;
}
const applying = (input, output, ...flags) => ['apply', 'day.json', ...TRACK, '--in', input, '--out', output, ...flags];

it("writes the library's samples, as an array or a recording, from any workers or shards", () => {
  const { succeed, bytes, json } = withEchoes();
  const rows = json(...applying('v.raw.npy', 'a.npy', '--pad', '100'));
  const vacuum = floats(bytes('v.sigmf-data').subarray(0, 4096));
  const track = FIELDS.map((up) => ({ 'field.up (nT)': up }));
  const expected = [
    ...apply(
      DAY,
      FIELDS.map(() => vacuum),
      { track, pad: 100 },
    ),
  ];
  expect(floats(bytes('a.npy').subarray(128))).toEqual(
    Float32Array.from(expected.flatMap(({ samples }) => [...samples])),
  );
  expect(rows.map(({ truth }) => truth.rotationDeg)).toEqual(expected.map(({ truth }) => truth.rotationDeg));

  succeed(...applying('v', 'b', '--pad', '100', '--workers', '2'));
  for (const shard of ['1/2', '2/2']) succeed(...applying('v', 'c', '--pad', '100', '--shard', shard));
  succeed('merge', 'c');
  expect(bytes('b.sigmf-data')).toEqual(bytes('a.npy').subarray(128));
  for (const ending of ['data', 'meta']) expect(bytes(`c.sigmf-${ending}`)).toEqual(bytes(`b.sigmf-${ending}`));
});

it('redoes a shard whose recording has changed by one sample', () => {
  const { json, bytes, write } = withEchoes();
  const shard = applying('v.raw.npy', 'a.npy', '--shard', '1/2');
  expect([json(...shard).skipped, json(...shard).skipped]).toEqual([false, true]);
  write('v.raw.npy', bytes('v.raw.npy').fill(1, 1000, 1001));
  expect(json(...shard).skipped).toBe(false);
});

it('says once how much was delayed out of the window, and which --pad holds it', () => {
  const { succeed } = withEchoes();
  const slow = ['--set', 'ionosphere.layers.0.scaleHeight=40 km'];
  const [, pad] = /^warning: Up to [\d.]+% .* --pad (\d+) would hold it/m.exec(
    succeed(...applying('v', 'a', ...slow)).stderr,
  );
  expect(succeed(...applying('v', 'a', ...slow, '--pad', pad)).stderr).not.toContain('warning');
});

describe('the metadata of a recording', () => {
  function padded() {
    const place = withEchoes('--bits', '8');
    const meta = JSON.parse(place.text('v.sigmf-meta'));
    meta.global['core:author'] = 'A user';
    meta.annotations = [{ 'core:sample_start': 520, 'core:sample_count': 10, 'core:label': 'surface' }];
    place.write('v.sigmf-meta', meta);
    place.succeed(...applying('v.sigmf-meta', 'a.sigmf-data', '--pad', '8', '--pad-before', '14'));
    return { ...place, before: meta, after: JSON.parse(place.text('a.sigmf-meta')) };
  }

  it("keeps the user's fields, follows the padding, and has the ionosphere's truth", () => {
    const { before, after, bytes } = padded();
    expect(after.global).toMatchObject({ 'core:author': 'A user', 'core:datatype': 'cf32_le' });
    expect(after.annotations).toEqual([
      { 'core:sample_start': 534 + 14 + 8, 'core:sample_count': 10, 'core:label': 'surface' },
    ]);
    const [was, is] = [before.captures[1], after.captures[1]];
    expect(is).toMatchObject({ 'core:sample_start': 534, 'ionoslab:sample_count': 534 });
    expect(is['ionoslab:delay_s']).toBeWithin(1e-12, was['ionoslab:delay_s'] - 10e-6);
    expect(is['ionoslab:truth'].rotationDeg).toBeGreaterThan(80);
    expect(Object.keys(is).filter((key) => /scale|surface/.test(key))).toEqual([]);
    // Whole levels become √W, which the ionosphere then dims.
    expect(Math.max(...floats(bytes('a.sigmf-data'))) / was['ionoslab:scale']).toBeWithin(45, 50);
  });

  itWithData("is valid against SigMF's schema", () => {
    const isValid = sigmfValidator();
    expect(isValid(padded().after), JSON.stringify(isValid.errors)).toBe(true);
  });
});

const inNumpy = ({ exec }, code) => {
  const { stdout, stderr } = exec(python, '-c', `import numpy as np, pickle\nx = np.load('v.raw.npy')\n${code}`);
  expect(stderr).toBe('');
  return stdout.trim();
};

itWith(python)('reads an array however NumPy saved it, and keeps its shape and precision', () => {
  const place = withEchoes();
  const forms = {
    fortran: 'np.asfortranarray(x)',
    swapped: "x.astype('>c8')",
    both: "np.asfortranarray(x.astype('>c16'))",
  };
  inNumpy(
    place,
    `x = x * np.arange(1, 6, dtype='f4')[:, None]\n${Object.entries({ ...forms, plain: 'x', flat: 'x[0]' })
      .map(([name, form]) => `np.save('${name}', ${form})`)
      .join('\n')}\nnp.lib.format.write_array(open('three.npy', 'wb'), x, (3, 0))`,
  );
  for (const name of [...Object.keys(forms), 'plain', 'three'])
    place.succeed(...applying(`${name}.npy`, `${name}-out.npy`));
  place.succeed('apply', 'day.json', '--in', 'flat.npy', '--out', 'flat-out.npy');
  const shown = inNumpy(
    place,
    `plain = np.load('plain-out.npy')
for name in ['fortran', 'swapped', 'both', 'three', 'flat']:
    y = np.load(name + '-out.npy')
    print(y.dtype, y.shape, np.allclose(y, plain[0] if y.ndim == 1 else plain, rtol=1e-6, atol=0))`,
  );
  const types = [
    'complex64 (5, 512)',
    'complex64 (5, 512)',
    'complex128 (5, 512)',
    'complex64 (5, 512)',
    'complex64 (512,)',
  ];
  expect(shown.split('\n')).toEqual(types.map((type) => `${type} True`));
});

itWith(python)('refuses a wrong array by its cause, and writes nothing', () => {
  const place = withEchoes();
  const cases = [
    ["np.save('a', x.T)", /512 echoes of 5 samples, but track.csv has 5 rows.*transpose/],
    ["np.save('a', x[:4])", /4 echoes of 512 samples, but track.csv has 5 rows/],
    ["np.save('a', x[..., None])", /shape is \(5, 512, 1\)/],
    ["np.save('a', x.real)", /is real, but the radar's samples are complex/],
    ["np.save('a', x.real.astype('u1'))", /its type is "\|u1"/],
    ["np.save('a', np.zeros(5, 'f4,f4'))", /its type is a record/],
    ["np.save('a', x.astype(object))", /pickled/],
    ["pickle.dump(x, open('a.npy', 'wb'))", /pickled/],
    ["np.savez(open('a.npy', 'wb'), x)", /zip archive/],
    ["x.tofile('a.npy')", /is no .npy file/],
    ["open('a.npy', 'wb').write(open('v.raw.npy', 'rb').read()[:-8])", /cut short/],
    ["x[3, 7] = np.nan; np.save('a', x)", /track.csv:5: a.npy, echo 3: sample 7 is NaN/],
  ];
  for (const [code, message] of cases) {
    inNumpy(place, code);
    expect(place.refusal(...applying('a.npy', 'out.npy'))).toMatch(message);
  }
  expect(place.list().filter((name) => name.includes('out'))).toEqual([]);
});

it('refuses a recording that was made in another way, and an output that is its input', () => {
  const { refusal, write, text, bytes } = withEchoes();
  expect(refusal(...applying('v', 'a', '--set', 'radar.sampleRate=1.5 MHz'))).toMatch(
    /1.4 MHz, but radar.sampleRate is 1.5 MHz/,
  );
  expect(refusal(...applying('v', 'a', '--set', 'radar.instrument=marsis-3'))).toMatch(
    /core:frequency at 5 MHz.* 4 MHz/,
  );
  expect(refusal(...applying('v', 'a', '--power'))).toMatch(/--power takes real powers/);
  expect(refusal(...applying('v', 'a.npy'))).toMatch(/must name a SigMF recording/);
  expect(refusal(...applying('v.raw.npy', 'a'))).toMatch(/must end in .npy/);
  expect(refusal(...applying('v', 'v'))).toMatch(/is an input of this run/);
  expect(refusal(...applying('v.raw.npy', 'v.raw.npy'))).toMatch(/is an input of this run/);
  write('v.sigmf-data', bytes('v.sigmf-data').subarray(8));
  expect(refusal(...applying('v', 'a'))).toMatch(/capture 4 would have 511 samples/);
  write('v.sigmf-meta', text('v.sigmf-meta').replace('cf32_le', 'cu8'));
  expect(refusal(...applying('v', 'a'))).toMatch(/core:datatype is "cu8"/);
});
