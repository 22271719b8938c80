import fc from 'fast-check';
import { complex, evaluate } from 'mathjs';
import { expect, it } from 'vitest';
import { cutoffOmega } from '../../src/plasma/cutoff.js';
import { modesOf } from '../../src/plasma/modes.js';
import { indexMatrix, permittivity, waveMatrix } from '../../src/plasma/permittivity.js';
import { tensorWaveMatrix } from '../../src/propagation/full-wave/tensor.js';
import { appletonHartree, criticalDensity, gyrofrequency } from '../support/physics.js';
import { between } from '../support/scenarios.js';

const frequency = 2e6;
const omega = 2 * Math.PI * frequency;
const plasmas = fc.tuple(between(0.01, 0.7), between(0, 3e7), between(-8e3, 8e3), between(-8e3, 8e3), between(1, 8e3));
const pairs = (array) => [0, 2, 4, 6].map((at) => complex(array[at], array[at + 1]));

function plasmaOf([x, collisionRate, ...field]) {
  const [gyroEast, gyroNorth, gyroUp] = field.map((nanotesla) => 2 * Math.PI * gyrofrequency(nanotesla));
  return { plasmaOmegaSquared: x * omega ** 2, collisionRate, gyroEast, gyroNorth, gyroUp, secant: 1 };
}

function eigenvaluesOf(matrix) {
  const [a, b, c, d] = pairs(matrix);
  return [1, -1].map((s) => evaluate('(a + d) / 2 + s * sqrt((a - d)^2 / 4 + b * c)', { a, b, c, d, s }));
}

function expectIndices(solve) {
  fc.assert(
    fc.property(plasmas, ([x, rate, east, north, up]) => {
      const plasma = plasmaOf([x, rate, east, north, up]);
      const expected = appletonHartree({
        frequency,
        density: x * criticalDensity(frequency),
        rate,
        across: Math.hypot(east, north),
        along: up,
      });
      const found = solve(plasma);
      for (const index of expected) expect(Math.min(...found.map((one) => one.sub(index).abs()))).toBeLessThan(1e-6);
    }),
  );
}

it("gives an index matrix whose eigenvalues are Appleton and Hartree's indices", () => {
  expectIndices((plasma) => eigenvaluesOf(indexMatrix(plasma, omega)));
});

it('gives modes with their squares', () => {
  expectIndices((plasma) => modesOf(plasma, omega).squares.map(({ re, im }) => complex(re, im).sqrt()));
});

it('gives the wave matrix that the full-wave solver finds from the whole tensor', () => {
  expectIndices((plasma) => eigenvaluesOf(tensorWaveMatrix(plasma, omega)).map((square) => square.sqrt()));
  fc.assert(
    fc.property(plasmas.map(plasmaOf), (plasma) => {
      const expected = tensorWaveMatrix(plasma, omega);
      for (const [at, part] of waveMatrix(permittivity(plasma, omega)).entries())
        expect(part).toBeWithin(1e-9, expected[at]);
    }),
  );
});

it("puts the cutoff where the extraordinary wave's index vanishes", () => {
  fc.assert(
    fc.property(plasmas, ([x, , ...field]) => {
      const plasma = plasmaOf([x, 0, ...field]);
      expect(modesOf(plasma, cutoffOmega(plasma, omega)).squares[1].re).toBeWithin(1e-12, 0);
    }),
  );
});
