import { describe, expect, it } from 'vitest';
import { memoByAll } from '../src/base/memo.js';
import { pool } from '../src/base/pool.js';
import { echoes } from '../src/index.js';

describe('a pool', () => {
  it('gives zeros that no other array shares, at any length', () => {
    const take = pool(Float64Array, 64);
    const lengths = [0, 3, 5, 1, 8, 20, 7, 2];
    const arrays = lengths.map((length, at) => {
      const array = take(length);
      expect([...array]).toEqual(Array(length).fill(0));
      return array.fill(at + 1);
    });
    expect(arrays.map((array) => [...array])).toEqual(lengths.map((length, at) => Array(length).fill(at + 1)));
  });

  it("is kept from the library's users, who may transfer or write out a whole buffer", () => {
    const radar = { instrument: 'marsis-4', altitude: '400 km' };
    const made = [...echoes({ radar }, [{ 'altitude (km)': 300 }, { 'altitude (km)': 500 }])];
    expect(made.map(({ coPolar }) => coPolar.raw.buffer.byteLength)).toEqual([4096, 4096]);
  });
});

it('a memo by several keys tells each of them apart, and forgets the oldest', () => {
  const [known, made] = [memoByAll(2), []];
  const ask = (...keys) => known(keys, () => made.push(keys.join()));
  expect([ask(1, 2), ask(1, 3), ask(1, 2), ask(2, 2), ask(1, 3), ask(1, 2)]).toEqual([1, 2, 1, 3, 2, 4]);
});
