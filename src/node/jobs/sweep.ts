import { RESULT_FIELDS, type Result, resultValue } from '../../propagation/packet/result.js';
import { resultOf } from '../../propagation/packet/stream.js';
import type { Axis } from '../../scenario/axes.js';
import { soundingOf } from '../../scenario/build-sounding.js';
import { PictureFile } from '../formats/picture.js';
import { csvLine, type RowFormat, RowWriter } from '../formats/rows.js';
import type { JobKind } from './job.js';
import { isFromFirstRelease, writeProvenanceBeside } from './provenance.js';

export interface SweepOptions {
  readonly format: RowFormat;
  readonly axes: readonly Axis[];
  /** The result's fields to draw. Empty with no plot. */
  readonly plotted: readonly string[];
}

/** Programs may read the CSV by position, so a field that format 1 lacked stands after all of its columns. */
const LATER_FIELDS = RESULT_FIELDS.filter((field) => /(arrivalDelayUs|slantTecPerM2|groundRangeKm)$/.test(field));
const FIRST_FIELDS = RESULT_FIELDS.filter((field) => !LATER_FIELDS.includes(field));

export const sweepJob: JobKind<SweepOptions, Result> = {
  solve: (rows) => rows.map(({ scenario }) => soundingOf(scenario)).map((sounding) => resultOf(sounding)),

  collect(result, { inputs, wantsJson }, { format, plotted }, into) {
    const json = wantsJson || format !== 'csv' ? JSON.stringify({ inputs, ...result }) : '';
    const cells = (): string =>
      csvLine([
        ...Object.values(inputs),
        result.status,
        ...FIRST_FIELDS.map((field) => resultValue(result, field)),
        result.warnings.join(' ') || null,
        ...LATER_FIELDS.map((field) => resultValue(result, field)),
      ]);
    into.text('rows', format === 'csv' ? cells() : json);
    if (wantsJson) into.text('json', json);
    if (plotted.length > 0)
      into.numbers(
        'plotted',
        Float64Array.from(plotted, (field) => resultValue(result, field) ?? Number.NaN),
      );
    into.warn(result.warnings);
  },

  openSink(spec, outputs, { out, plot }) {
    const { title, columns, rows } = spec;
    const { format, axes, plotted } = spec.options;
    const writer = RowWriter.withHeader(outputs.stream(out), format, [
      ...columns.map(({ name }) => name),
      'status',
      ...FIRST_FIELDS,
      'warnings',
      ...(isFromFirstRelease(spec) ? [] : LATER_FIELDS),
    ]);
    const varied = axes.map(({ column, ...axis }) => ({ name: column.name, ...axis }));
    writeProvenanceBeside([out], spec, { axes: varied }, outputs);
    const picture = plot === undefined ? undefined : new PictureFile(outputs, plot);
    const values = plotted.map(() => new Float64Array(rows));
    let done = 0;
    return {
      write(chunk) {
        writer.write(chunk.texts.rows);
        for (const [at, value] of chunk.arrays.plotted?.entries() ?? [])
          values[at % plotted.length][done + Math.floor(at / plotted.length)] = value;
        done += chunk.rows;
      },
      async end() {
        writer.end();
        await picture?.write((await import('../../figures/sweep-plot.js')).sweepPlot(title, axes, plotted, values));
        return undefined;
      },
    };
  },
};
