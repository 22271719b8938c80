import { gather, type Input, type Int, LANE_COUNT, type Singles, scatterSingles } from '../base/lanes.js';

/** Plain code takes three times as long to round them. */
export function toSingles(samples: Input, singles: Singles, count: Int): void {
  for (let at = 0; at < count; at += LANE_COUNT) scatterSingles(singles, at, gather(samples, at, 1));
}
