import { expect, it } from 'vitest';
import { memoByAll } from '../src/base/memo.js';

it('a memo by several keys tells each of them apart, and forgets the oldest', () => {
  const [known, made] = [memoByAll(2), []];
  const ask = (...keys) => known(keys, () => made.push(keys.join()));
  expect([ask(1, 2), ask(1, 3), ask(1, 2), ask(2, 2), ask(1, 3), ask(1, 2)]).toEqual([1, 2, 1, 3, 2, 4]);
});
