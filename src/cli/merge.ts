import type { Command } from 'commander';
import { InputError } from '../base/errors.js';
import { prepareToDraw } from '../node/formats/picture.js';
import type { Chunk } from '../node/jobs/job.js';
import { checkKeepsInputs, gatherParts, openMergedSink, type Part } from '../node/jobs/merge.js';
import { PART_ENDING, readPartChunks } from '../node/jobs/parts.js';
import { addCommand, type CommonOptions, printJson, printTable, writing } from './common.js';
import { writeChunks } from './write-chunks.js';

interface Options extends CommonOptions {
  readonly out?: string;
}

function* chunksOf(parts: readonly Part[]): Generator<Chunk, void> {
  for (const { path } of parts) yield* readPartChunks(path);
}

async function merge(names: string[], options: Options): Promise<void> {
  if (options.set) throw new InputError('--set cannot change parts that are already computed. Give it to each shard.');
  if (options.out === '-') throw new InputError('merge writes files, so --out cannot be "-".');
  const parts = gatherParts(names);
  const [{ spec, extras, path }] = parts;
  const out = options.out ?? path.replace(PART_ENDING, '');
  if (extras.plot !== undefined) await prepareToDraw(extras.plot);
  const { summary, files } = await writing(async (outputs) => {
    const sink = await openMergedSink(parts[0], out, outputs);
    checkKeepsInputs(parts, outputs.paths);
    return {
      summary: await writeChunks(chunksOf(parts), sink, outputs, spec.rows, (row) => `row ${row}`),
      files: outputs.paths,
    };
  });
  if (options.json) printJson({ parts: parts.length, rows: spec.rows, files });
  else if (summary) printTable(summary);
}

export function register(program: Command): void {
  addCommand(
    program,
    'merge <parts...>',
    "join a job's shards into the files of a single run; name the parts, or the job's --out",
  )
    .option('--out <name>', "as the job's own --out (default: the parts' name)")
    .action(merge);
}
