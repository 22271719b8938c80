import { InputError } from '../base/errors.js';
import { TIME_COLUMN } from '../base/inputs.js';
import { fixed } from '../base/text.js';
import { PLANETS, type Planet } from '../medium/planets.js';
import { DEGREES_PER_RADIAN } from '../plasma/constants.js';
import type { BandFigures, BandSpread, PlanRow, Range } from './assess.js';

/** What a schedule or a page needs of a plan's row. */
export interface PlanPoint
  extends Pick<
      PlanRow,
      'inputs' | 'latitudeDeg' | 'longitudeDeg' | 'solarZenithAngleDeg' | 'field' | 'band' | 'planet'
    >,
    Partial<Pick<PlanRow, 'leastLossBand' | 'leastLossMissDb' | 'spread'>> {
  readonly bands: Readonly<Record<string, BandAtPoint>>;
}

interface BandAtPoint extends Pick<BandFigures, 'usable' | 'reason' | 'worstLossDb' | 'splitsEcho'> {
  readonly spread?: Pick<BandSpread, 'worstLossDb' | 'inDoubt'>;
}

export interface SegmentEnd {
  /** Counted from 0. */
  readonly row: number;
  readonly time: string | null;
  readonly latitudeDeg: number | null;
  readonly longitudeDeg: number | null;
}

/** A stretch of track flown in one band. Both ends belong to it. */
export interface Segment {
  readonly band: string | null;
  readonly from: SegmentEnd;
  readonly to: SegmentEnd;
  readonly worstLossDb: number | null;
  /** Whether the two modes split the surface echo anywhere in it. */
  readonly splitsEcho: boolean;
  /** With no band, why not. */
  readonly reason: string | null;
  /** Only for a plan with a spread. */
  readonly spread?: {
    readonly worstLossDb: Range;
    /** The rows at which its band may fail, and those at which a lower one, or any in place of none, may do. */
    readonly rowsThatMayFail: number;
    readonly rowsThatMayDoBetter: number;
  };
}

export const planetOf = ({ planet = 'mars' }: PlanPoint): Planet => PLANETS[planet];

const timeOf = (point: PlanPoint): string | null => (point.inputs[TIME_COLUMN] as string | undefined) ?? null;

function groundDistance(a: PlanPoint, b: PlanPoint): number {
  const [lat1, lon1, lat2, lon2] = [a.latitudeDeg, a.longitudeDeg, b.latitudeDeg, b.longitudeDeg].map(
    (angle) => (angle ?? Number.NaN) / DEGREES_PER_RADIAN,
  );
  const haversine =
    Math.sin((lat2 - lat1) / 2) ** 2 + Math.cos(lat1) * Math.cos(lat2) * Math.sin((lon2 - lon1) / 2) ** 2;
  return 2 * planetOf(a).radius * Math.asin(Math.min(1, Math.sqrt(haversine)));
}

export interface Shortest {
  readonly measure: 'rows' | 'time' | 'length';
  readonly size: number;
}

const secondsBetween = (a: PlanPoint, b: PlanPoint): number =>
  Math.abs(Date.parse(timeOf(b) ?? '') - Date.parse(timeOf(a) ?? '')) / 1e3;

/** A step is a gap if it is this many times the median of the steps about it, of which so many on each side count. */
const [GAP_RATIO, STEPS_ABOUT] = [5, 5];

/** The first row of each pass. A track with no times shows its gaps along the ground. */
function passStarts(points: readonly PlanPoint[]): number[] {
  const measure = timeOf(points[0]) === null ? groundDistance : secondsBetween;
  // Times that are rounded may repeat, which is no step.
  const steps = points
    .map((point, row) => ({ row, size: row && measure(points[row - 1], point) }))
    .filter(({ size }) => size > 0);
  const gaps = steps.filter(({ size }, at) => {
    const about = steps.slice(Math.max(0, at - STEPS_ABOUT), at + STEPS_ABOUT + 1).map((step) => step.size);
    return size > GAP_RATIO * about.sort((a, b) => a - b)[(about.length - 1) >> 1];
  });
  return [0, ...gaps.map(({ row }) => row)];
}

/** How far along a pass each row starts, and at last where the pass ends. A row lasts until the next. */
function rowStarts(points: readonly PlanPoint[], { measure }: Shortest): number[] {
  const starts = [0];
  for (let row = 0; row < points.length; row++) {
    const next = Math.min(row + 1, points.length - 1);
    const [a, b] = [points[Math.max(0, next - 1)], points[next]];
    const span = measure === 'rows' ? 1 : measure === 'length' ? groundDistance(a, b) : secondsBetween(a, b);
    if (Number.isNaN(span))
      throw new InputError(
        `the track has no ${measure === 'time' ? 'times' : 'latitudes and longitudes'}, so give the shortest segment as a number of rows.`,
      );
    starts.push(starts[row] + span);
  }
  return starts;
}

/**
 * The band for each row, such that no stretch is too short and no band is used where it fails. Of all such
 * schedules, dynamic programming finds the one with the fewest rows unsounded, and then the lowest bands.
 */
function chooseBands(points: readonly PlanPoint[], shortest: Shortest): (string | null)[] {
  const options = [...Object.keys(points[0].bands), null];
  const prices = options.map((band, rank) => (band === null ? options.length * points.length : rank));
  const starts = rowStarts(points, shortest);
  const size = Math.min(shortest.size, starts[points.length]) * (1 - 1e-9);
  const best = [{ cost: 0, from: 0, band: null as string | null }];
  // For each option: the cheapest start so far within its current usable run, and the next start to consider.
  const runs = options.map(() => ({ offset: Number.POSITIVE_INFINITY, from: 0, next: 0 }));
  for (let end = 1; end <= points.length; end++) {
    best[end] = { cost: Number.POSITIVE_INFINITY, from: 0, band: null };
    for (const [option, band] of options.entries()) {
      const run = runs[option];
      if (band !== null && !points[end - 1].bands[band].usable)
        Object.assign(run, { offset: Number.POSITIVE_INFINITY, next: end });
      for (; run.next < end && starts[end] - starts[run.next] >= size; run.next++) {
        const offset = best[run.next].cost - prices[option] * run.next;
        if (offset < run.offset) Object.assign(run, { offset, from: run.next });
      }
      const cost = run.offset + prices[option] * end;
      if (cost < best[end].cost) best[end] = { cost, from: run.from, band };
    }
  }
  const chosen = new Array<string | null>(points.length);
  for (let end = points.length; end > 0; end = best[end].from) chosen.fill(best[end].band, best[end].from, end);
  return chosen;
}

function whyNone(points: readonly PlanPoint[]): string {
  const causes = Object.keys(points[0].bands).map((name) => {
    const reasons = new Set(points.flatMap(({ bands }) => bands[name].reason ?? []));
    return `${name}: ${reasons.size > 0 ? [...reasons].join(', ') : 'usable too briefly'}`;
  });
  return [...causes, ...leastLosses(points)].join('; ');
}

const largest = (values: readonly number[]): number => values.reduce((most, value) => Math.max(most, value), -Infinity);

/** For each band that loses least at some point where none is usable, how far it misses the limit there. */
export function leastLosses(points: readonly PlanPoint[]): string[] {
  return Object.keys(points[0].bands).flatMap((name) => {
    const misses = points.flatMap((point) => (point.leastLossBand === name ? (point.leastLossMissDb ?? []) : []));
    const ends = [-largest(misses.map((miss) => -miss)), largest(misses)].map((miss) => fixed(miss, 1));
    return misses.length > 0 ? [`${name} loses least, ${[...new Set(ends)].join('–')} dB over the limit`] : [];
  });
}

function spreadOf(points: readonly PlanPoint[], band: string | null): Segment['spread'] {
  const names = Object.keys(points[0].bands);
  const inDoubt = (among: readonly string[], usable: boolean): number =>
    points.filter(({ bands }) => among.some((name) => bands[name].spread?.inDoubt && bands[name].usable === usable))
      .length;
  const worst = (end: keyof Range): number | null => {
    const losses = points.map(({ bands }) => (band === null ? null : (bands[band].spread?.worstLossDb[end] ?? null)));
    return losses.includes(null) ? null : largest(losses as number[]);
  };
  return {
    worstLossDb: { low: worst('low'), high: worst('high') },
    rowsThatMayFail: inDoubt(band === null ? [] : [band], true),
    rowsThatMayDoBetter: inDoubt(band === null ? names : names.slice(0, names.indexOf(band)), false),
  };
}

/**
 * Joins a plan's rows into segments, none of which spans a gap. With `shortest`, a short stretch takes a higher band that
 * is usable, or none.
 */
export function segmentsOf(points: readonly PlanPoint[], shortest: Shortest): Segment[] {
  return passStarts(points).flatMap((start, pass, starts) =>
    segmentsOfPass(points.slice(start, starts[pass + 1]), start, shortest),
  );
}

function segmentsOfPass(points: readonly PlanPoint[], firstRow: number, shortest: Shortest): Segment[] {
  const chosen = chooseBands(points, shortest);
  const endAt = (row: number): SegmentEnd => ({
    row: firstRow + row,
    time: timeOf(points[row]),
    latitudeDeg: points[row].latitudeDeg,
    longitudeDeg: points[row].longitudeDeg,
  });
  const segments: Segment[] = [];
  for (let first = 0, last = 0; last < points.length; last++) {
    const band = chosen[last];
    if (last + 1 < points.length && chosen[last + 1] === band) continue;
    const own = points.slice(first, last + 1);
    segments.push({
      band,
      from: endAt(first),
      to: endAt(last),
      worstLossDb:
        band === null ? null : own.reduce((worst, { bands }) => Math.max(worst, bands[band].worstLossDb ?? 0), 0),
      splitsEcho: band !== null && own.some(({ bands }) => bands[band].splitsEcho),
      reason: band === null ? whyNone(own) : null,
      ...(own[0].spread && { spread: spreadOf(own, band) }),
    });
    first = last + 1;
  }
  return segments;
}
