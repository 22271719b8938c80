import { stringify } from 'yaml';
import { type PlanOptions, planRows } from '../../library/plan.js';
import { schedule } from '../../library/schedule.js';
import type { BandFigures, PlanRow } from '../../planning/assess.js';
import type { PlanPoint, Segment } from '../../planning/schedule.js';
import { coverageTable, scheduleTable } from '../../planning/summary.js';
import { type CsvValue, csvLine, type RowFormat, RowWriter, rowFormatOf } from '../formats/rows.js';
import type { Writable } from '../stdout.js';
import type { JobKind } from './job.js';
import { writeProvenanceBeside } from './provenance.js';

export interface PlanJobOptions extends Required<PlanOptions> {
  /** Null if the rows are not written. */
  readonly format: RowFormat | null;
  readonly isMap: boolean;
  /** Of a map's grid. */
  readonly stepDeg: number;
  readonly shortest: string;
}

/** The cells of a nested object's CSV line. With `prefix` it gives their names instead, which are their paths. */
function flatten(value: object, cells: CsvValue[], prefix?: string): CsvValue[] {
  for (const key in value) {
    const part: unknown = value[key as keyof typeof value];
    if (part !== null && typeof part === 'object' && !Array.isArray(part))
      flatten(part, cells, prefix === undefined ? prefix : ['inputs', 'bands'].includes(key) ? '' : `${prefix}${key}.`);
    else if (prefix !== undefined) cells.push(prefix + key);
    else cells.push(Array.isArray(part) ? part.join(' ') || null : (part as CsvValue));
  }
  return cells;
}

const csvHeaderOf = (row: object): string => csvLine(flatten(row, [], ''));
const csvOf = (row: object): string => csvLine(flatten(row, []));

function pointOf(row: PlanRow): PlanPoint {
  const { inputs, latitudeDeg, longitudeDeg, solarZenithAngleDeg, field, band, leastLossBand, leastLossMissDb } = row;
  const brief = ({ usable, reason, worstLossDb, splitsEcho, spread }: BandFigures): PlanPoint['bands'][string] => ({
    usable,
    reason,
    worstLossDb,
    splitsEcho,
    spread: spread && { worstLossDb: spread.worstLossDb, inDoubt: spread.inDoubt },
  });
  return {
    inputs: { time: inputs.time },
    latitudeDeg,
    longitudeDeg,
    solarZenithAngleDeg,
    field,
    band,
    bands: Object.fromEntries(Object.entries(row.bands).map(([name, figures]) => [name, brief(figures)])),
    leastLossBand,
    leastLossMissDb,
    spread: row.spread,
    planet: row.planet,
  };
}

function writeSchedule(to: Writable, format: RowFormat, segments: readonly Segment[]): void {
  const writer = new RowWriter(to, format);
  writer.write(
    format === 'csv'
      ? [csvHeaderOf(segments[0]), ...segments.map((segment) => csvOf(segment))]
      : segments.map((segment) => JSON.stringify(segment)),
  );
  writer.end();
}

export const planJob: JobKind<PlanJobOptions, PlanRow> = {
  solve: planRows,

  collect(row, { index, wantsJson }, options, into) {
    if (options.format === 'csv') into.text('rows', (index === 0 ? `${csvHeaderOf(row)}\n` : '') + csvOf(row));
    else if (options.format) into.text('rows', JSON.stringify(row));
    if (wantsJson) into.text('json', JSON.stringify(row));
    into.text('points', JSON.stringify(pointOf(row)));
    into.warn(row.warnings);
  },

  openSink(spec, outputs, destination) {
    const { title, provenance } = spec;
    const { format, isMap, shortest, maxLossDb, bands, stepDeg, spread } = spec.options;
    const writer = format ? new RowWriter(outputs.stream(destination.out), format) : undefined;
    const [html, scheduleFile] = [destination.html, destination.schedule].map((path) =>
      path === undefined ? undefined : outputs.file(path),
    );
    const chosen = { bands, maxLossDb, ...(spread && { spread }), ...(isMap ? { stepDeg } : { minSegment: shortest }) };
    writeProvenanceBeside([destination.out, destination.schedule], spec, chosen, outputs);
    const points: PlanPoint[] = [];
    return {
      write({ texts }) {
        writer?.write(texts.rows);
        for (const text of texts.points) points.push(JSON.parse(text));
      },
      async end() {
        writer?.end();
        const segments = isMap ? [] : schedule(points, shortest);
        if (scheduleFile) writeSchedule(scheduleFile, rowFormatOf(scheduleFile.path, undefined, 'csv'), segments);
        if (html) {
          const { mapPage, trackPage } = await import('../../figures/plan-page.js');
          const view = { title, maxLossDb, points, scenario: stringify(provenance.scenario) };
          html.write(isMap ? mapPage(view) : trackPage(view, segments));
        }
        return isMap ? coverageTable(points) : scheduleTable(segments);
      },
    };
  },
};
