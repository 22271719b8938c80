import { unitOfField } from '../base/fields.js';
import { rounded } from '../base/text.js';
import type { ClosedForm } from '../closed-form/equations.js';
import { formLabel, LEVELS_PERCENT } from '../closed-form/validity.js';
import { type Axis, axisValue } from '../scenario/axes.js';
import { categoryPanel, cellDomain, heatPanel, NO_DATA, type Raster } from './heat.js';
import type { Markup } from './markup.js';
import { COLOURS, type Frame, LEVEL_STYLE, levelLine, linePanel, type Point, type Scale } from './panel.js';
import { sheet } from './sheet.js';

/** `twoWay.polarizationLossDb` as `two-way polarization loss (dB)`. */
function fieldLabel(field: string): string {
  const words = field
    .replace(/(?:PerM2|[A-Z][a-z]*)$/, '')
    .replace('Way.', '-way ')
    .replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return `${words.replace(/\b(tec|[rl]hcp)\b/, (word) => word.toUpperCase())} (${unitOfField(field)})`;
}

/** A list is drawn at even steps, whatever its values. */
function scaleOf({ column, spacing, count, values }: Axis, cells: boolean): Scale {
  if (spacing === 'list') {
    const names = values.map((value) => (typeof value === 'number' ? rounded(value) : value));
    return { label: column.name, names, domain: [-0.5, count - 0.5] };
  }
  const [from, to] = values as number[];
  return { label: column.name, type: spacing, domain: cells ? cellDomain(from, to, count, spacing) : undefined };
}

const MOST_POINTS = 4000;

/** A long line keeps the lowest and highest point of each run of rows, so that no null or peak is lost. */
function pointsOf(axis: Axis, values: Float64Array): Point[] {
  const point = (row: number): Point => [
    axis.spacing === 'list' ? row : (axisValue(axis, row) as number),
    Number.isNaN(values[row]) ? null : values[row],
  ];
  const run = Math.ceil(values.length / MOST_POINTS);
  const points: Point[] = [];
  for (let first = 0; first < values.length; first += run) {
    let [lowest, highest] = [first, first];
    for (let row = first; row < Math.min(values.length, first + run); row++) {
      if (values[row] < values[lowest]) lowest = row;
      if (values[row] > values[highest]) highest = row;
    }
    points.push(...[...new Set([lowest, highest])].sort((a, b) => a - b).map(point));
  }
  return points;
}

/** The first axis runs across, though it changes slowest. */
function rasterOf([across, up]: readonly Axis[], values: Float64Array): Raster {
  return {
    columns: across.count,
    rows: up.count,
    values: values.map((_, at) => values[(at % across.count) * up.count + Math.floor(at / across.count)]),
  };
}

const mapFrame = (axes: readonly Axis[], title?: string): Frame => ({
  title,
  x: scaleOf(axes[0], true),
  y: scaleOf(axes[1], true),
  width: 360,
  height: 320,
});

/** Lines for one axis, or heat maps for two: a panel for each field. */
export function sweepPlot(
  title: string,
  axes: readonly Axis[],
  fields: readonly string[],
  values: readonly Float64Array[],
): Markup {
  const hasGaps = values.some((field) => field.some(Number.isNaN));
  const panels = fields.map((field, index) =>
    axes.length === 2
      ? heatPanel(mapFrame(axes), rasterOf(axes, values[index]), { label: fieldLabel(field) })
      : linePanel({ x: scaleOf(axes[0], false), y: { label: fieldLabel(field) }, width: 440, height: 320 }, [
          { colour: COLOURS.blue, dots: axes[0].count <= 30, points: pointsOf(axes[0], values[index]) },
        ]),
  );
  return sheet({
    title,
    subtitle: hasGaps && axes.length === 1 ? 'The line is missing where the wave is cut off.' : undefined,
    legend: hasGaps && axes.length === 2 ? [{ name: 'cut off', colour: NO_DATA, area: true }] : [],
    panels,
    columns: 2,
  });
}

const LEVEL_COLOURS = ['#08519c', '#6baed6', '#deebf7', COLOURS.orange];

/** How far each closed form is from the simulation. `errors` are sizes, as fractions. */
export function validityPlot(
  title: string,
  axes: readonly Axis[],
  forms: readonly Pick<ClosedForm, 'id' | 'quantity'>[],
  errors: readonly Float64Array[],
): Markup {
  if (axes.length === 1) {
    const y: Scale = {
      label: 'Size of the error (%)',
      type: 'log',
      domain: [0.01, 1000],
      ticks: [0.01, 0.1, 1, 10, 100, 1000],
    };
    const panels = forms.map((form, index) => {
      const points = pointsOf(
        axes[0],
        errors[index].map((error) => 100 * error),
      );
      return linePanel(
        { title: formLabel(form), x: scaleOf(axes[0], false), y, width: 300, height: 230 },
        [{ colour: COLOURS.blue, dots: axes[0].count <= 30, points }],
        LEVELS_PERCENT.map(levelLine),
      );
    });
    return sheet({
      title,
      subtitle: 'Errors beyond a frame are drawn at its edge. Lines are missing where the wave is cut off.',
      legend: [{ name: '1%, 5% and 10%', ...LEVEL_STYLE }],
      panels,
      columns: 3,
    });
  }
  const rank = (error: number): number =>
    Number.isNaN(error) ? error : LEVELS_PERCENT.filter((level) => error > level / 100).length;
  const names = [...LEVELS_PERCENT.map((level) => `within ${level}%`), 'further off', 'cut off'];
  return sheet({
    title,
    legend: names.map((name, index) => ({ name, colour: LEVEL_COLOURS[index] ?? NO_DATA, area: true })),
    panels: forms.map((form, index) =>
      categoryPanel(mapFrame(axes, formLabel(form)), rasterOf(axes, errors[index].map(rank)), LEVEL_COLOURS),
    ),
    columns: 3,
  });
}
