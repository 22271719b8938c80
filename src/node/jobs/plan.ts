import { stringify } from 'yaml';
import type { PlanOptions } from '../../library/plan.js';
import { planStudy } from '../../library/plan.js';
import { schedule } from '../../library/schedule.js';
import type { BandFigures, PlanRow } from '../../planning/assess.js';
import type { PlanPoint, Segment } from '../../planning/schedule.js';
import { coverageTable, scheduleTable } from '../../planning/summary.js';
import type { OutputCell, RowLayout } from '../formats/format.js';
import { rowFormatOf, rowLayout } from '../formats/registry.js';
import { RowWriter } from '../formats/rows.js';
import type { Writable } from '../stdout.js';
import type { JobKind } from './job.js';
import { writeProvenanceBeside } from './provenance.js';

export interface PlanJobOptions extends Required<PlanOptions> {
  /** Null if the rows are not written. */
  readonly format: string | null;
  readonly isMap: boolean;
  /** Of a map's grid. */
  readonly stepDeg: number;
  readonly shortest: string;
}

/** The cells of a nested object's CSV line. With `prefix` it gives their names instead, which are their paths. */
function flatten(value: object, cells: OutputCell[], prefix?: string): OutputCell[] {
  for (const key in value) {
    const part: unknown = value[key as keyof typeof value];
    if (part !== null && typeof part === 'object' && !Array.isArray(part))
      flatten(part, cells, prefix === undefined ? prefix : ['inputs', 'bands'].includes(key) ? '' : `${prefix}${key}.`);
    else if (prefix !== undefined) cells.push(prefix + key);
    else cells.push(Array.isArray(part) ? part.join(' ') || null : (part as OutputCell));
  }
  return cells;
}

/** A plan's headings follow from its first row, so that row carries them. */
function lineOf(layout: RowLayout, record: object, isFirst: boolean): string {
  const header = isFirst ? layout.opening(flatten(record, [], '') as string[]).slice(layout.opening([]).length) : '';
  return header + layout.line(record, () => flatten(record, []));
}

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

function writeSchedule(to: Writable, layout: RowLayout, segments: readonly Segment[]): void {
  const writer = new RowWriter(to, layout);
  writer.write(segments.map((segment, at) => lineOf(layout, segment, at === 0)));
  writer.end();
}

export const planJob: JobKind<PlanJobOptions, PlanRow> = {
  study: planStudy,

  collect(row, { index, wantsJson }, options, into) {
    if (options.format) into.text('rows', lineOf(rowLayout(options.format), row, index === 0));
    if (wantsJson) into.text('json', JSON.stringify(row));
    into.text('points', JSON.stringify(pointOf(row)));
    into.warn(row.warnings);
  },

  openSink(spec, outputs, destination) {
    const { title, provenance } = spec;
    const { format, isMap, shortest, maxLossDb, bands, stepDeg, spread } = spec.options;
    const writer = format ? new RowWriter(outputs.stream(destination.out), rowLayout(format)) : undefined;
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
        if (scheduleFile)
          writeSchedule(scheduleFile, rowLayout(rowFormatOf(scheduleFile.path, undefined, 'csv')), segments);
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
