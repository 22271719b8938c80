import { withoutPauses } from '../../base/pause.js';
import { IONOGRAM } from '../../library/ionogram.js';
import { MODE_NAMES } from '../../plasma/modes.js';
import { type IonogramRow, TRACE_FIELDS } from '../../propagation/turning/trace.js';
import { PictureFile } from '../formats/picture.js';
import { csvLine, type RowFormat, RowWriter } from '../formats/rows.js';
import type { JobKind } from './job.js';
import { writeProvenanceBeside } from './provenance.js';

export interface IonogramJobOptions {
  readonly format: RowFormat;
  /** As it was typed. */
  readonly frequencies: string;
  readonly plotted: boolean;
  readonly looksUp: boolean;
}

const FIELDS = ['from', ...TRACE_FIELDS] as const;

export const ionogramJob: JobKind<IonogramJobOptions, IonogramRow> = {
  solve: (rows) => rows.flatMap((row) => [...withoutPauses(IONOGRAM.run(row))]),

  collect(row, { wantsJson }, { format, plotted }, into) {
    const json = JSON.stringify(row);
    const cells = MODE_NAMES.flatMap((mode) => FIELDS.map((field) => row[mode]?.[field]));
    into.text('rows', format === 'csv' ? csvLine([row.frequencyMhz, ...cells, row.warnings.join(' ') || null]) : json);
    if (wantsJson || plotted) into.text('json', json);
    into.warn(row.warnings);
  },

  openSink(spec, outputs, { out, plot }) {
    const { format, frequencies, looksUp } = spec.options;
    const header = MODE_NAMES.flatMap((mode) => FIELDS.map((field) => `${mode}.${field}`));
    const writer = RowWriter.withHeader(outputs.stream(out), format, ['frequencyMhz', ...header, 'warnings']);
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
