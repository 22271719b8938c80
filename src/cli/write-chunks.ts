import type { TextTable } from '../base/text.js';
import type { RowWriter } from '../node/formats/rows.js';
import type { Chunk, Sink } from '../node/jobs/job.js';
import type { Outputs } from '../node/output.js';
import { log, progress } from './log.js';

export type JsonRows = Pick<RowWriter, 'write' | 'end'>;

/** Past so many different warnings, the rest are only counted. */
const MOST_WARNINGS = 1000;

/** Feeds a sink, with progress and back-pressure. Each warning is said once, at the end, with its count. */
export async function writeChunks(
  chunks: AsyncIterable<Chunk> | Iterable<Chunk>,
  sink: Sink,
  outputs: Outputs,
  rows: number,
  place: (row: number) => string,
  jsonRows?: JsonRows,
): Promise<TextTable | undefined> {
  const report = progress(rows);
  const warnings = new Map<string, { first: number; count: number }>();
  let [done, unsaid] = [0, 0];
  for await (const chunk of chunks) {
    sink.write(chunk);
    jsonRows?.write(chunk.texts.json);
    for (const [message, first, count] of chunk.warnings) {
      const earlier = warnings.get(message);
      if (earlier) earlier.count += count;
      else if (warnings.size < MOST_WARNINGS) warnings.set(message, { first, count });
      else unsaid += count;
    }
    done += chunk.rows;
    report(done);
    await outputs.drain();
  }
  for (const [message, { first, count }] of warnings)
    log.warn(
      count === rows
        ? message
        : `${count} of ${rows} rows, first ${place(first).replace(/^(?!at )/, 'at ')}: ${message}`,
    );
  if (unsaid > 0) log.warn(`${unsaid} more warnings are not listed. With --json, each row shows its own.`);
  for (const message of sink.warnings?.() ?? []) log.warn(message);
  return sink.end();
}
