import { expect, it } from 'vitest';
import { csvLine } from '../../src/node/formats/csv.js';

it('writes every digit of a number, and keeps what JSON cannot hold apart from an empty cell', () => {
  expect(csvLine([0.1 + 0.2, -0, 1e21, -1.5e-7, Number.NaN, Number.NEGATIVE_INFINITY, null, undefined, false])).toBe(
    '0.30000000000000004,0,1e+21,-1.5e-7,NaN,-Infinity,,,false',
  );
});
