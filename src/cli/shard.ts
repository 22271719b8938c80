import { existsSync } from 'node:fs';
import { basename, dirname, relative } from 'node:path';
import { InputError } from '../base/errors.js';
import { inputPaths } from '../node/disk.js';
import type { Destination, Sink } from '../node/jobs/job.js';
import { openMergedSink } from '../node/jobs/merge.js';
import { isFinished, openPartSink, type PartHeader, partPath } from '../node/jobs/parts.js';
import { Outputs } from '../node/output.js';
import { realPathOf } from '../node/output-file.js';
import { writing } from './common.js';
import { log } from './log.js';

/** Opens the files that the merge will write, and drops them. So a name that it would refuse is refused before the work. */
async function rehearseMerge(header: PartHeader, out: string): Promise<void> {
  const outputs = new Outputs();
  try {
    await openMergedSink(header, out, outputs);
  } finally {
    outputs.discard();
  }
}

/** Has `run` fill one shard's part, unless that is finished already. */
export async function writeShard(
  job: Omit<PartHeader, 'extras'>,
  { out, ...others }: Destination,
  run: (sink: Sink, outputs: Outputs) => Promise<unknown>,
): Promise<{ part: string; skipped: boolean }> {
  if (out === undefined || out === '-')
    throw new InputError('--shard needs --out, since its part is named after that.');
  const extras = Object.fromEntries(
    Object.entries(others).flatMap(([name, path]) => (path === undefined ? [] : [[name, basename(path)]])),
  );
  const inputs = [...inputPaths].map((path) => relative(realPathOf(dirname(out)), realPathOf(path)));
  const header: PartHeader = { ...job, extras, inputs };
  await rehearseMerge(header, out);
  const part = partPath(out, job);
  const skipped = isFinished(part, header);
  if (skipped) log.info(`${part} is finished already.`);
  else {
    if (existsSync(part)) log.warn(`${part} is damaged or from another job, so it is made again.`);
    await writing((outputs) => run(openPartSink(outputs, part, header), outputs));
  }
  return { part, skipped };
}
