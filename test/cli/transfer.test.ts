import { expect, it } from 'vitest';
import { transferFunction } from '../../src/index.js';
import { workspace } from '../support/command.js';
import { itWith, python } from '../support/machine.js';

const radar = { instrument: 'marsis-4', altitude: '400 km' };
const SLAB = {
  radar,
  ionosphere: { layers: [{ model: 'uniform', density: '2e10 m^-3', from: '100 km', to: '200 km' }] },
  collisions: { model: 'none' },
};
const FILES = { 'slab.json': SLAB, 'track.csv': 'field.up (nT)\n0\n300\n' };
const ALONG = ['transfer', 'slab.json', '--track', 'track.csv'];
const doubles = (bytes) => new Float64Array(new Uint8Array(bytes.subarray(128)).buffer);

it("prints the library's transfer function for each row, and a line of CSV for each frequency", () => {
  const { json, succeed } = workspace(FILES);
  const axis = ['--frequencies', '1,4,5 MHz'];
  const [, row] = json(...ALONG, ...axis);
  const transfer = transferFunction({ ...SLAB, field: { model: 'uniform', up: '300 nT' } }, [1e6, 4e6, 5e6]);
  expect(row).toEqual(
    JSON.parse(JSON.stringify({ inputs: { 'field.up (nT)': 300 }, frequenciesHz: [1e6, 4e6, 5e6], transfer })),
  );
  const lines = succeed(...ALONG, ...axis)
    .stdout.trim()
    .split('\n');
  expect(lines[0]).toBe(
    'field.up (nT),frequencyHz,phaseRad,absorptionDb,coPolar.re,coPolar.im,crossPolar.re,crossPolar.im',
  );
  expect(lines.slice(4, 6)).toEqual([
    '300,1000000,,,,,,',
    expect.stringContaining(`300,4000000,${transfer[1].phaseRad},`),
  ]);
});

it("writes a slab's exact amplitudes, with 0 past the cutoff, from shards too", () => {
  const { succeed, bytes } = workspace(FILES);
  const job = [...ALONG, '--frequencies', '1,5 MHz', '--cross-polar'];
  succeed(...job, '--out', 'a.npy');
  const [co, cross] = ['a.npy', 'a-cross.npy'].map((name) => doubles(bytes(name)));
  // Each hand gains the phase 2kL(1 − n), with n² = 1 − X/(1 ± Y).
  const [x, y] = [(80.616386 * 2e10) / 25e12, (2.799249e10 * 300e-9) / 5e6];
  const [one, other] = [y, -y].map((turn) => ((4e5 * Math.PI * 5e6) / 299792458) * (1 - Math.sqrt(1 - x / (1 + turn))));
  expect([...co.subarray(4, 6)]).toEqual([0, 0]);
  expect(co[6]).toBeWithin(1e-3, (Math.cos(one) + Math.cos(other)) / 2);
  expect(co[7]).toBeWithin(1e-3, (Math.sin(one) + Math.sin(other)) / 2);
  expect(Math.hypot(cross[6], cross[7])).toBeWithin(1e-3, Math.abs(Math.sin((one - other) / 2)));
  for (const shard of ['1/2', '2/2']) succeed(...job, '--out', 'b.npy', '--shard', shard);
  succeed('merge', 'b.npy');
  expect(bytes('b-cross.npy')).toEqual(bytes('a-cross.npy'));
});

for (const [set, product] of [
  ['radar.offset=0', 'np.fft.ifft(np.fft.fft(x) * h)'],
  ['radar.offset=0.7 MHz', 'np.fft.ifft(np.fft.fft(x) * h)'],
  ['radar.instrument=sharad-raw', 'np.fft.irfft(np.fft.rfft(x) * h.conj())'],
])
  itWith(python)(`by default multiplies the FFT of a recording, with ${set}`, () => {
    const { succeed, exec } = workspace(FILES);
    const job = ['slab.json', '--track', 'track.csv', '--set', set];
    succeed('echo', ...job, '--set', 'ionosphere.layers=[]', '--out', 'x.npy');
    succeed('apply', ...job, '--in', 'x.raw.npy', '--out', 'y.npy');
    succeed('transfer', ...job, '--out', 'h.npy');
    const code = `import numpy as np; x, y, h = map(np.load, ['x.raw.npy', 'y.npy', 'h.npy']); print(np.linalg.norm(${product} - y) / np.linalg.norm(y))`;
    expect(Number.parseFloat(exec(python, '-c', code).stdout)).toBeLessThan(0.01);
  });

it('asks for frequencies where the radar has no bins, and needs no radar frequency once it has them', () => {
  const { refusal, json } = workspace({ 'a.json': { radar: { altitude: '400 km' } } });
  expect(refusal('transfer', 'a.json', '--set', 'radar.frequency=5 MHz')).toMatch(/Give --frequencies/);
  expect(json('transfer', 'a.json', '--frequencies', '1..2 MHz:3')[0].frequenciesHz).toEqual([1e6, 1.5e6, 2e6]);
  expect(refusal('transfer', 'a.json', '--frequencies', '0..2 MHz:3')).toMatch(/--frequencies: must be positive/);
  expect(refusal('transfer', 'a.json', '--format', 'npy')).toMatch(/ends in .npy/);
});
