import { echoRecord, powersOf, recordingProvenance, streamName } from './echo-record.js';
import type { EchoLayout, Format, RowLayout } from './format.js';
import { LINES, RowWriter } from './rows.js';

const rows: RowLayout = { opening: () => '', line: (record) => JSON.stringify(record), marks: LINES };

const echoes: EchoLayout = {
  arrays: [],
  needsCompression: true,
  canBePiped: true,
  collect(echo, { index }, options, into) {
    into.text(
      'ndjson',
      JSON.stringify({ type: 'echo', ...echoRecord(echo, index, options, (name) => powersOf(echo, name)) }),
    );
  },
  open(spec, outputs, base) {
    const opening = `${JSON.stringify({ type: 'provenance', ...recordingProvenance(spec) })}\n`;
    return [new RowWriter(outputs.stream(streamName(base, '.ndjson')), rows, opening).taking('ndjson')];
  },
};

export const ndjson: Format = { endings: ['ndjson'], rows, echoes };
