import { fixed, rounded, type TextTable } from '../base/text.js';
import { RADAR_ALTITUDE_KM } from '../closed-form/report/cases.js';
import { judgementsOf, SYMBOLS_OF_CLAIMS, type Verdict } from '../closed-form/report/claims.js';
import {
  type CurvePoint,
  FIGURE_FIELDS_NT,
  FIGURE_SHAPES_KM,
  type RedrawnFigure,
} from '../closed-form/report/curves.js';
import type { EllipticityStudy } from '../closed-form/report/ellipticity.js';
import type { Slip, TecRow } from '../closed-form/report/slips.js';
import { SMALLEST_RANGE } from '../closed-form/report/verdict.js';
import { ellipticitySection } from './ellipticity-section.js';
import { type Markup, markup } from './markup.js';
import { figure, page, table } from './page.js';
import { COLOURS, DASHED, linePanel, type Series, type Style } from './panel.js';
import { sheet } from './sheet.js';

export interface Report {
  readonly verdicts: readonly Verdict[];
  readonly slips: readonly Slip[];
  readonly tec: readonly TecRow[];
  readonly figures: readonly RedrawnFigure[];
  readonly ellipticity: EllipticityStudy;
  /** What the user changed in the study's cases. */
  readonly changes: readonly string[];
  /** The closed forms on a scenario of the user's. */
  readonly own?: { readonly title: string; readonly table: TextTable };
}

const SHAPE_COLOURS = [COLOURS.blue, COLOURS.vermilion];
const FORMULA_LOSS: Style = { colour: COLOURS.black, dash: '3 2' };
const DEEPEST_SHOWN_DB = 24;

function redrawn({ number, radar, plasmaMhz, assumed, fromMhz, toMhz, curves }: RedrawnFigure): Markup {
  const frame = { x: { label: 'Frequency (MHz)', domain: [fromMhz, toMhz] }, width: 286, height: 210 } as const;
  const line = (points: readonly CurvePoint[], value: keyof CurvePoint, style: Style): Series => ({
    ...style,
    points: points.map((point) => [point.frequencyMhz, point[value]]),
  });
  const colourOf = (shapeKm: number): string => SHAPE_COLOURS[FIGURE_SHAPES_KM.indexOf(shapeKm)];
  const rotations = FIGURE_FIELDS_NT.map((field) =>
    linePanel(
      { ...frame, title: `${field} nT`, y: { label: 'One-way rotation (deg)' } },
      curves
        .filter(({ upNt }) => upNt === field)
        .flatMap(({ points, shapeKm }) => [
          line(points, 'simulatedDeg', { colour: colourOf(shapeKm) }),
          line(points, 'formulaDeg', { colour: colourOf(shapeKm), dash: DASHED }),
        ]),
    ),
  );
  const losses = curves.map(({ upNt, shapeKm, points }) => {
    const deepest = points.reduce((most, point) => Math.max(most, point.formulaLossDb, point.simulatedLossDb ?? 0), 0);
    const y = { label: 'Loss (dB)', domain: [0, Math.min(DEEPEST_SHOWN_DB, 1.05 * deepest)] } as const;
    return linePanel({ ...frame, title: `${upNt} nT, b = ${shapeKm} km`, y }, [
      line(points, 'formulaLossDb', FORMULA_LOSS),
      line(points, 'simulatedLossDb', { colour: colourOf(shapeKm) }),
    ]);
  });
  return sheet({
    title: `Figure ${number}: ${radar}, fp = ${plasmaMhz} MHz${assumed ? ' (assumed)' : ''}`,
    legend: [
      ...FIGURE_SHAPES_KM.flatMap((shapeKm) => [
        { name: `simulated, b = ${shapeKm} km`, colour: colourOf(shapeKm) },
        { name: `equation 9, b = ${shapeKm} km`, colour: colourOf(shapeKm), dash: DASHED },
      ]),
      { name: 'equation 15', ...FORMULA_LOSS },
    ],
    panels: [...rotations, ...losses],
    columns: FIGURE_FIELDS_NT.length,
  });
}

export function reportPage({ verdicts, slips, tec, figures, ellipticity, changes, own }: Report): string {
  const verdictRows = verdicts.flatMap((one) =>
    judgementsOf(one).map(({ verdict, judgedOn, range, threshold, counterExample, examples, cases, casesAgreeing }) => [
      `${one.id}. ${one.claim}`,
      markup`${judgedOn && `On ${judgedOn}: `}<strong class="verdict">${verdict}</strong>${range && `: ${range}`}<br>${casesAgreeing} of ${cases} cases ${examples ? 'show it' : 'agree'}`,
      threshold,
      examples?.join(' ') ?? counterExample ?? 'None found.',
    ]),
  );
  const tecRows = tec.map((row) => [
    row.plasmaMhz,
    row.shapeKm,
    ...[row.publishedPerM2, row.exactPerM2, row.simulatedPerM2].map((value) => rounded(value, 3)),
    `${fixed(100 * (row.publishedPerM2 / row.exactPerM2 - 1), 1)}%`,
    row.cutoffAltitudeKm === null ? 'reaches the ground' : `turns back at ${fixed(row.cutoffAltitudeKm, 0)} km`,
  ]);
  return page(
    'Where the closed forms hold',
    markup`<p>Cartacci, Cicchetti and Noschese (2010, hdl 20.500.12386/33163) estimated with closed forms what the crustal field of Mars does to
MARSIS and SHARAD. This page sets their results beside a simulation, which was run to make it.</p>
${changes.length > 0 && markup`<p>Changed from the defaults: <code>${changes.join(', ')}</code></p>`}
<nav><a href="#claims">Claims</a> <a href="#slips">Slips</a> <a href="#tec">TEC table</a> <a href="#ellipticity">Ellipticity</a> <a href="#figures">Figures 7–14</a></nav>
${own && markup`<h2 id="own">${own.title}</h2>${table(own.table.headings, own.table.rows)}`}
<h2 id="claims">The seven claims</h2>
<p>A claim holds if neither its cases nor a search between them give a counter-example, and is untested if no case is left to judge.
It holds within a range if that keeps at least ${100 * SMALLEST_RANGE}% of the cases. Otherwise it fails. Each bound is found by search, and rounded to the safe side.
A range says nothing of cases outside those listed beside it.
Losses are two-way, as the antenna hears them.</p>
<p>${SYMBOLS_OF_CLAIMS}</p>
${table(['Claim', 'Verdict', 'Threshold and cases', 'Clearest case against, or examples'], verdictRows)}
<h2 id="slips">Where the report slips</h2>
${table(
  ['Where', 'Finding'],
  slips.map(({ where, finding }) => [where, finding]),
)}
<h2 id="tec">The TEC table</h2>
${table(['fp (MHz)', 'b (km)', 'Published (m⁻²)', 'Exact (m⁻²)', 'Simulated (m⁻²)', 'Published error', 'A 1.8 MHz wave'], tecRows)}
<h2 id="ellipticity">When the wave turns elliptical</h2>
${ellipticitySection(ellipticity)}
<h2 id="figures">Figures 7–14, redrawn</h2>
<p>The layer is the report's own, from the ground up, with an upward field and no collisions. The radar is at ${RADAR_ALTITUDE_KM.marsis} km for MARSIS
and ${RADAR_ALTITUDE_KM.sharad} km for SHARAD. Our copy of the report does not show fp for figures 8–11, so 1, 2, 3 and 4 MHz are assumed.
The simulated loss is what the antenna misses of its echo. Losses over ${DEEPEST_SHOWN_DB} dB are drawn at the top of the frame.
A simulated line is missing where the wave is cut off, though the closed form goes on.</p>
${figures.map((one) => figure(redrawn(one)))}`,
  );
}
