import fc from 'fast-check';
import { complex, evaluate } from 'mathjs';
import { expect, it } from 'vitest';
import { indexMatrices } from '../../src/plasma/index-matrix.simd.js';
import { waveMatrix } from '../../src/plasma/permittivity.js';
import { appletonHartree, criticalDensity, gyrofrequency } from '../support/physics.js';
import { between } from '../support/scenarios.js';

const frequency = 2e6;
const omega = 2 * Math.PI * frequency;
const plasmas = fc.tuple(between(0.01, 0.7), between(0, 3e7), between(-8e3, 8e3), between(-8e3, 8e3), between(1, 8e3));
const pairs = (array) => [0, 2, 4, 6].map((at) => complex(array[at], array[at + 1]));

function expectIndices(solve) {
  fc.assert(
    fc.property(plasmas, ([x, rate, east, north, up]) => {
      const sample = Float64Array.of(
        x * omega ** 2,
        rate,
        ...[east, north, up].map((b) => 2 * Math.PI * gyrofrequency(b)),
      );
      const expected = appletonHartree({
        frequency,
        density: x * criticalDensity(frequency),
        rate,
        across: Math.hypot(east, north),
        along: up,
      });
      const found = solve(sample, new Float64Array(8));
      for (const index of expected) expect(Math.min(...found.map((one) => one.sub(index).abs()))).toBeLessThan(1e-6);
    }),
  );
}

it("gives the stepped solver a matrix whose eigenvalues are Appleton and Hartree's indices", () => {
  expectIndices((sample, out) => {
    indexMatrices(sample, 0, 1, Float64Array.of(1 / omega), out);
    const [excess, p, b, c] = pairs(out);
    return [1, -1].map((s) => evaluate('1 + excess + s * sqrt(p^2 + b * c)', { excess, p, b, c, s }));
  });
});

it('finds the index to the last digits, on both sides of where collisions outgrow its series', () => {
  const out = new Float64Array(8);
  fc.assert(
    fc.property(between(0.01, 0.9), between(-6, 1), (x, logZ) => {
      const z = 10 ** logZ;
      indexMatrices(Float64Array.of(x, z, 0, 0, 0), 0, 1, Float64Array.of(1), out);
      // With no field, n² = 1 − X / (1 − iZ).
      const [re, im] = [1 + out[0], out[1]];
      expect(re * re - im * im).toBeWithin(4e-15, 1 - x / (1 + z * z));
      expect((2 * re * im * (1 + z * z)) / (x * z)).toBeWithin(1e-13, -1);
    }),
    { numRuns: 2000 },
  );
});

it('gives the full-wave solver a matrix whose eigenvalues are their squares', () => {
  expectIndices((sample, out) => {
    waveMatrix(sample, omega, out, 0);
    const [a, b, c, d] = pairs(out);
    return [1, -1].map((s) => evaluate('sqrt((a + d) / 2 + s * sqrt((a - d)^2 / 4 + b * c))', { a, b, c, d, s }));
  });
});
