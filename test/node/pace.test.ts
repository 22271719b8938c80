import { availableParallelism } from 'node:os';
import { expect, it } from 'vitest';
import { Pace } from '../../src/node/jobs/pace.js';

/** Runs chunks of rows that take so many seconds each, and gives the seconds of every chunk. */
function chunksOf(pace, secondsPerRow, count) {
  return Array.from({ length: count }, () => {
    const rows = pace.rowsPerChunk;
    pace.record(rows, rows * secondsPerRow);
    return rows * secondsPerRow;
  });
}

it.each([1e-4, 4e-3, 0.03])('keeps every chunk short when rows take %f s, however low the estimate', (seconds) => {
  const chunks = chunksOf(new Pace(1e-5), seconds, 20);
  expect(Math.max(...chunks)).toBeLessThan(0.1);
  expect(chunks.at(-1)).toBeGreaterThan(0.02);
});

it('asks for every core once the rows prove slow, but not for a slow first row', () => {
  const [slow, warming] = [new Pace(1e-4), new Pace(1e-4)];
  chunksOf(slow, 0.02, 10);
  warming.record(1, 0.1);
  expect([slow.workersFor(200), warming.workersFor(200)]).toEqual([availableParallelism(), 1]);
});

it('keeps to the workers that were asked for, while there are rows for them', () => {
  expect([1000, 2].map((rows) => new Pace(1, 3).workersFor(rows))).toEqual([3, 2]);
});
