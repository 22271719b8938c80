import { InputError, quote } from '../base/errors.js';
import { suggest } from '../base/text.js';
import type { EchoSounding } from '../echo/band-response.js';
import { checkInstrument } from '../echo/chirp.js';
import { INSTRUMENT_NAMES } from '../echo/instruments.js';
import { zenithAngleOf } from '../medium/sun.js';
import { type Assessment, assessBands, type PlanRow } from '../planning/assess.js';
import { withSpread } from '../planning/spread.js';
import { DEGREES_PER_RADIAN } from '../plasma/constants.js';
import { candidateBands } from '../scenario/build-instrument.js';
import { checkStepped, soundingOf } from '../scenario/build-sounding.js';
import { type ResolvedScenario, type Scenario, type ScenarioLike, toScenario } from '../scenario/scenario.js';
import type { Study } from './rows.js';
import { RowRunner, type RowToRun } from './rows.js';
import type { Stream, StreamOptions } from './stream.js';
import { type RowSource, trackStream } from './track-stream.js';

/** Which bands `plan` tries, and what it takes to be usable. */
export interface PlanOptions {
  /** Instruments' names, or `custom` for the scenario's own radar. By default the four bands of MARSIS. */
  readonly bands?: readonly string[];
  /** The most two-way loss allowed at any frequency of a band. By default 10. */
  readonly maxLossDb?: number;
  /** Also gives each loss and cutoff a low and a high figure, from the scatter of measurements about the mars models. */
  readonly spread?: boolean;
}

export const PLAN_DEFAULTS: Required<PlanOptions> = {
  bands: ['marsis-1', 'marsis-2', 'marsis-3', 'marsis-4'],
  maxLossDb: 10,
  spread: false,
};

export function planOptions({
  bands = PLAN_DEFAULTS.bands,
  maxLossDb = PLAN_DEFAULTS.maxLossDb,
  spread = PLAN_DEFAULTS.spread,
}: PlanOptions): Required<PlanOptions> {
  const known = [...INSTRUMENT_NAMES, 'custom'];
  const unknown = bands.find((name) => !known.includes(name));
  if (unknown !== undefined || bands.length === 0)
    throw new InputError(`there is no band ${quote(unknown ?? '')}. ${suggest(unknown ?? '', known)}`);
  if (!(maxLossDb > 0 && Number.isFinite(maxLossDb)))
    throw new InputError(`the most loss allowed must be a positive number of dB, but is ${quote(maxLossDb)}.`);
  return { bands: [...new Set(bands)], maxLossDb, spread: Boolean(spread) };
}

/** A plan tries its own bands, so its scenario need not name one. */
export function withAnyBand(base: Scenario, { bands }: Required<PlanOptions>): Scenario {
  const named = ['frequency', 'instrument'].some((key) => base.states(['radar', key]));
  return named ? base : base.with({ 'radar.instrument': bands.find((name) => name !== 'custom') ?? 'marsis-1' });
}

const degrees = (radians: number | undefined): number | null =>
  radians === undefined ? null : Number((radians * DEGREES_PER_RADIAN).toFixed(10));

function spreadWarnings({ settings: { ionosphere, collisions } }: ResolvedScenario): string[] {
  const isOwn = (part: { model: string }): boolean => part.model !== 'mars';
  const exact = [...(ionosphere.layers.some(isOwn) ? ['layers'] : []), ...(isOwn(collisions) ? ['collisions'] : [])];
  return exact.length === 0
    ? []
    : [`The spread is that of the mars models alone. The scenario's other ${exact.join(' and ')} are taken as exact.`];
}

function planRow({ scenario, inputs }: RowToRun, sounding: EchoSounding, options: Required<PlanOptions>): PlanRow {
  const { radar, site } = scenario.settings;
  const warnings = [...sounding.warnings];
  const bands = candidateBands(radar, options.bands, warnings);
  if (options.spread) warnings.push(...spreadWarnings(scenario));
  const best = assessBands({ ...sounding, warnings }, bands, options.maxLossDb);
  const assessAt = (deviations: number): Assessment =>
    assessBands(soundingOf({ ...scenario, deviations }), bands, options.maxLossDb);
  return {
    inputs,
    latitudeDeg: degrees(site.latitude),
    longitudeDeg: degrees(site.longitude),
    altitudeKm: radar.altitude / 1e3,
    solarZenithAngleDeg: degrees(zenithAngleOf(site)),
    ...(options.spread ? withSpread(best, bands, assessAt) : best),
    ...(site.planet !== 'mars' && { planet: site.planet }),
  };
}

/** @internal */
export const planStudy = (options: Required<PlanOptions>): Study<PlanRow> => ({
  check(scenario) {
    checkStepped(scenario);
    for (const [, instrument] of candidateBands(scenario.settings.radar, options.bands, []))
      checkInstrument(instrument);
  },
  solve: (rows) =>
    rows.map(({ scenario }) => soundingOf(scenario)).map((sounding, at) => planRow(rows[at], sounding, options)),
});

/**
 * Judges each band at each row, and picks the lowest that is usable. Losses are two-way, in dB. Other fields' names end
 * in their units.
 *
 * @example
 * const scenario = { radar: { altitude: '400 km' }, ionosphere: { layers: [{ model: 'mars' }] } };
 * const [night] = plan(scenario, [{ 'solar zenith angle (deg)': 130 }]);
 * console.log(night.band, night.bands['marsis-4'].usable); // marsis-1 true
 */
export function plan(
  scenario: ScenarioLike,
  rows: RowSource,
  options: PlanOptions & StreamOptions = {},
): Stream<PlanRow> {
  const start = (): RowRunner<PlanRow> => {
    const choice = planOptions(options);
    return new RowRunner(withAnyBand(toScenario(scenario), choice), planStudy(choice));
  };
  return trackStream(start, rows, options);
}
