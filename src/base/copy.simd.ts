// Each copies the parts of a record from `first` up to `end`, which are an even number apart. They go two at a time, since a
// loop's own upkeep costs more than one copy does.
import { gather, type Input, type Int, LANE_COUNT, type LaneArray, type Output, scatter, splat } from './lanes.js';

/** One record, into every lane. */
export function splatParts(records: Input, at: Int, lanes: LaneArray, first: Int, end: Int): void {
  for (let part = first; part < end; part += 2) {
    lanes[part] = splat(records[at + part]);
    lanes[part + 1] = splat(records[at + part + 1]);
  }
}

/** A record for each lane. */
export function gatherParts(records: Input, at: Int, stride: Int, lanes: LaneArray, first: Int, end: Int): void {
  for (let part = first; part < end; part += 2) {
    lanes[part] = gather(records, at + part, stride);
    lanes[part + 1] = gather(records, at + part + 1, stride);
  }
}

export function scatterParts(records: Output, at: Int, stride: Int, lanes: LaneArray, first: Int, end: Int): void {
  for (let part = first; part < end; part += 2) {
    scatter(records, at + part, stride, lanes[part]);
    scatter(records, at + part + 1, stride, lanes[part + 1]);
  }
}

export function copyParts(from: Input, fromAt: Int, to: Output, toAt: Int, first: Int, end: Int): void {
  for (let part = first; part < end; part += LANE_COUNT) scatter(to, toAt + part, 1, gather(from, fromAt + part, 1));
}

export function clearParts(records: Output, at: Int, first: Int, end: Int): void {
  for (let part = first; part < end; part += LANE_COUNT) scatter(records, at + part, 1, splat(0));
}
