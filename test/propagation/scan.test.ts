import { expect, it, vi } from 'vitest';
import { integrate } from '../../src/base/quadrature.js';
import { Medium } from '../../src/medium/medium.js';
import { BoundedLayer, ConstantProfile, uniformField } from '../../src/medium/profiles.js';
import { RunningIntegral } from '../../src/propagation/ray/running-integral.js';
import { firstCrossing } from '../../src/propagation/ray/scan.js';

it('integrates a polynomial of degree nine with no more than one halving', () => {
  const curve = vi.fn((x) => 10 * x ** 9);
  expect(integrate(curve, [0, 2], 1e-13)).toBeWithin(1e-11, 1024);
  expect(curve).toHaveBeenCalledTimes(15);
});

it('seeks no maximum at the edges of a uniform layer', () => {
  const [flat, empty] = [vi.fn((height) => (height > 1 && height < 2 ? 5 : 0)), vi.fn(() => 0)];
  expect(firstCrossing(flat, [0, 1, 2, 3], 6)).toEqual({ highest: 5, height: null });
  firstCrossing(empty, [0, 1, 2, 3], 6);
  expect(flat).toHaveBeenCalledTimes(empty.mock.calls.length);
});

it('finds a maximum that lies between two equal points', () => {
  const heights = [];
  firstCrossing((height) => heights.push(height) * 0, [0, 1], 1);
  const [upper, lower] = heights.slice(1);
  const curve = (height) => 1 - Number((height - (upper + lower) / 2).toFixed(9)) ** 2;
  expect(curve(upper)).toBe(curve(lower));
  expect(firstCrossing(curve, [0, 1], 2).highest).toBeWithin(1e-9, 1);
});

it('integrates from the bottom up to any altitude, across a jump and into a pole', () => {
  const medium = new Medium(
    [new BoundedLayer(new ConstantProfile(3), 0, 1000)],
    new ConstantProfile(0),
    uniformField([0, 0, 0]),
    4000,
  );
  const integral = new RunningIntegral(
    medium.panels,
    ({ altitude, density }) => density + 1 / Math.sqrt(4000.01 - altitude),
    1e-12,
  );
  for (const altitude of [0, 333, 1000, 1001, 3999, 4000])
    expect(integral.upTo(altitude)).toBeWithin(
      1e-5,
      3 * Math.min(altitude, 1000) + 2 * (Math.sqrt(4000.01) - Math.sqrt(4000.01 - altitude)),
    );
});
