import { resultValue, TRACE_FIELDS } from '../../base/fields.js';
import { ionogramStudy } from '../../library/ionogram.js';
import { MODE_NAMES } from '../../plasma/modes.js';
import type { IonogramRow } from '../../propagation/turning/trace.js';
import { PictureFile } from '../formats/picture.js';
import { rowLayout } from '../formats/registry.js';
import { RowWriter } from '../formats/rows.js';
import type { JobKind } from './job.js';
import { writeProvenanceBeside } from './provenance.js';

export interface IonogramJobOptions {
  readonly format: string;
  /** As it was typed. */
  readonly frequencies: string;
  readonly plotted: boolean;
  readonly looksUp: boolean;
}

export const ionogramJob: JobKind<IonogramJobOptions, IonogramRow> = {
  study: ionogramStudy,

  collect(row, { wantsJson }, { format, plotted }, into) {
    const traces = MODE_NAMES.flatMap((mode) => [
      row[mode]?.from,
      ...TRACE_FIELDS.map((field) => resultValue(row, `${mode}.${field}`)),
    ]);
    into.text(
      'rows',
      rowLayout(format).line(row, () => [row.frequencyMhz, ...traces, row.warnings.join(' ') || null]),
    );
    if (wantsJson || plotted) into.text('json', JSON.stringify(row));
    into.warn(row.warnings);
  },

  openSink(spec, outputs, { out, plot }) {
    const { format, frequencies, looksUp } = spec.options;
    const header = MODE_NAMES.flatMap((mode) => ['from', ...TRACE_FIELDS].map((field) => `${mode}.${field}`));
    const writer = RowWriter.withHeader(outputs.stream(out), rowLayout(format), [
      'frequencyMhz',
      ...header,
      'warnings',
    ]);
    writeProvenanceBeside([out], spec, { frequencies }, outputs);
    const picture = plot === undefined ? undefined : new PictureFile(outputs, plot);
    const rows: IonogramRow[] = [];
    return {
      write({ texts }) {
        writer.write(texts.rows);
        if (picture) for (const json of texts.json) rows.push(JSON.parse(json));
      },
      async end() {
        writer.end();
        await picture?.write((await import('../../figures/ionogram-plot.js')).ionogramPlot(spec.title, rows, looksUp));
        return undefined;
      },
    };
  },
};
