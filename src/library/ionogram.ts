import { InputError } from '../base/errors.js';
import { TWO_PI } from '../plasma/constants.js';
import type { Sounding } from '../propagation/sounding.js';
import { checkVertical } from '../propagation/turning/course.js';
import { type IonogramRow, ionogramRowOf } from '../propagation/turning/trace.js';
import { type Axis, gridTable, parseAxes } from '../scenario/axes.js';
import { centreFrequency } from '../scenario/build-instrument.js';
import { pathOf } from '../scenario/build-path.js';
import { soundingOf } from '../scenario/build-sounding.js';
import { type Scenario, type ScenarioLike, toScenario } from '../scenario/scenario.js';
import { RowRunner, type Study } from './rows.js';
import { type Stream, type StreamOptions, streamOf } from './stream.js';

/** A logarithmic grid like that of MARSIS's ionospheric mode (Gurnett et al. 2005, doi:10.1126/science.1121868). @internal */
export const MARSIS_FREQUENCIES = '0.1..5.5 MHz:160:log';

/** Which frequencies to send, and how a subscription is paced. */
export interface IonogramOptions extends StreamOptions {
  /** An axis as for `sweep`, such as `1.5..9 MHz:100` or `1,2.5,4 MHz`, or else a list in Hz. */
  readonly frequencies?: string | readonly number[];
}

/** @internal */
export function frequencyAxis(base: Scenario, frequencies: IonogramOptions['frequencies'] = MARSIS_FREQUENCIES): Axis {
  const isList = Array.isArray(frequencies) && frequencies.length > 0 && frequencies.every(Number.isFinite);
  if (!isList && typeof frequencies !== 'string')
    throw new InputError("frequencies must be an axis, such as '1..5 MHz:41', or a list of numbers in Hz.");
  const text = typeof frequencies === 'string' ? frequencies : frequencies.map((hertz) => `${hertz} Hz`).join(', ');
  return parseAxes([`radar.frequency=${text}`], base)[0];
}

/** @internal For one job. Its rows differ in their frequency alone, so they share one medium. */
export function ionogramStudy(): Study<IonogramRow> {
  let shared: Sounding | undefined;
  return {
    check: ({ settings }) => checkVertical({ path: pathOf(settings) }),
    *solve(rows) {
      for (const { scenario } of rows) {
        shared ??= soundingOf(scenario);
        yield* ionogramRowOf({ ...shared, omega: TWO_PI * centreFrequency(scenario.settings.radar) });
      }
    },
  };
}

/**
 * The echoes of the ordinary and the extraordinary wave at each frequency, from the ionosphere or from the ground. Delays
 * are in µs, ranges in km and losses in dB. By default it takes 160 frequencies in equal ratios, from 0.1 to 5.5 MHz.
 *
 * @example
 * const layers = [{ model: 'chapman', peakDensity: '1.3e11 m^-3', peakAltitude: '130 km', scaleHeight: '12 km' }];
 * const scenario = { radar: { altitude: '500 km' }, ionosphere: { layers } };
 * const [low, high] = ionogram(scenario, { frequencies: '2.5,5 MHz' });
 * console.log(low.ordinary.from, low.ordinary.apparentRangeKm.toFixed(0)); // ionosphere 384
 * console.log(high.ordinary.from); // surface
 */
export function ionogram(scenario: ScenarioLike, options?: IonogramOptions): Stream<IonogramRow> {
  return streamOf(() => {
    const base = toScenario(scenario);
    return new RowRunner(base, ionogramStudy()).run(gridTable([frequencyAxis(base, options?.frequencies)]));
  }, options);
}
