import { expect, it, vi } from 'vitest';
import { leastSquares } from '../../src/fitting/least-squares.js';
import { Linearization } from '../../src/fitting/linearization.js';

function solve(residuals, parameters, bounds = {}) {
  const problem = { lower: parameters.map(() => -1e9), upper: parameters.map(() => 1e9), leastEffect: 0, residuals };
  const search = leastSquares({ ...problem, ...bounds }, { parameters, iterations: 0 }, 100);
  for (;;) {
    const { done, value } = search.next();
    if (done) return value;
  }
}

const rosenbrock = ([x, y]) => [10 * (y - x * x), 1 - x];

it("follows Rosenbrock's valley to (1, 1)", () => {
  const { outcome, parameters } = solve(rosenbrock, [-1.2, 1]);
  expect(outcome).toBe('converged');
  for (const value of parameters) expect(value).toBeWithin(1e-6, 1);
});

it('finds the minimum along a bound', () => {
  const { outcome, parameters } = solve(rosenbrock, [-1.2, 1], { upper: [0.5, 9] });
  expect([outcome, parameters[0]]).toEqual(['converged', 0.5]);
  expect(parameters[1]).toBeWithin(1e-3, 0.25);
});

it('says that it stalled where the model ends before the minimum', () => {
  expect(solve(([x]) => [x > 1 ? Number.NaN : x - 3, 0], [0]).outcome).toBe('stalled');
});

it("gives a straight line's textbook covariance", () => {
  const x = [0, 1, 2, 5];
  const linear = new Linearization([x.map(() => 1), x]);
  const determinant = 4 * 30 - 8 ** 2;
  expect(linear.covariance(0, 0)).toBeWithin(1e-12, 30 / determinant);
  expect(linear.covariance(0, 1)).toBeWithin(1e-12, -8 / determinant);
  expect(linear.leverage(3)).toBeWithin(1e-12, 1 / 4 + 9 / 14);
});

it('asks nothing of the model where it starts from a known minimum', () => {
  const residuals = vi.fn(([x]) => [x - 1, x - 3]);
  const known = { parameters: [2], iterations: 4, residuals: [1, -1], jacobian: [[1, 1]] };
  const { value } = leastSquares({ lower: [-9], upper: [9], leastEffect: 0, residuals }, known, 100).next();
  expect(value).toEqual({ ...known, outcome: 'converged' });
  expect(residuals).not.toHaveBeenCalled();
});
