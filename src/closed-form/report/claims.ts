import { higherBands, lowestBand, sharadAtNight, sharadByDay } from './band-claims.js';
import type { CaseRunner } from './cases.js';
import { acrossField, alongField, collisionsAndRotation, densestLayers, reportLayers } from './polarization-claims.js';
import { THRESHOLDS } from './thresholds.js';
import { type Judgement, judge } from './verdict.js';

export interface Verdict extends Judgement {
  readonly id: number;
  readonly claim: string;
  /** Where the verdict is not for the report's own layers: which it is for, and the verdict on the report's. */
  readonly judgedOn?: string;
  readonly onReportLayers?: Judgement;
  /** Of a claim that something can happen. */
  readonly examples?: readonly string[];
}

export function judgeClaims(runner: CaseRunner): Verdict[] {
  const [densest, own] = [densestLayers(runner), reportLayers(runner)];
  const judgedOn = `layers made as dense as ${THRESHOLDS.usableLossDb} dB of loss allows`;
  const verdicts: Omit<Verdict, 'id'>[] = [
    { claim: 'Across the field, ellipticity is no problem for MARSIS or SHARAD.', ...judge(acrossField(runner)) },
    {
      claim: 'Along the field, differential absorption is too small to make the wave elliptical.',
      ...judge(alongField(densest)),
      judgedOn,
      onReportLayers: judge(alongField(own)),
    },
    {
      claim: 'Collisions do not affect the rotation.',
      ...judge(collisionsAndRotation(densest)),
      judgedOn,
      onReportLayers: judge(collisionsAndRotation(own)),
    },
    { claim: 'The lowest MARSIS band is usable only at night and in weak fields.', ...judge(lowestBand(runner)) },
    { claim: 'Higher bands can suffer too, when the plasma is dense or the field is strong.', ...higherBands(runner) },
    { claim: 'SHARAD has no trouble at night, whatever the field.', ...judge(sharadAtNight(runner)) },
    { claim: 'By day (fp 4–5 MHz) SHARAD fades heavily at 500 nT and above.', ...judge(sharadByDay(runner)) },
  ];
  return verdicts.map((verdict, index) => ({ id: index + 1, ...verdict }));
}

/** A claim's judgements, each with the layers that it is for where there are two. */
export function judgementsOf(verdict: Verdict): (Judgement & Pick<Verdict, 'judgedOn' | 'examples'>)[] {
  return verdict.onReportLayers
    ? [verdict, { ...verdict.onReportLayers, judgedOn: "the report's own layers" }]
    : [verdict];
}

export const SYMBOLS_OF_CLAIMS =
  "f is the radar's frequency, ω is 2πf, and ν is the collision rate. B is the field's strength, and TEC is the number of electrons in a vertical column. fp is a layer's peak plasma frequency. b is the height of the report's layer from its base to its peak, and H is a Chapman layer's scale height.";
