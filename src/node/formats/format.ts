import type { Instrument } from '../../echo/instruments.js';
import type { FrameEcho } from '../../library/echoes.js';
import type { ResolvedScenario } from '../../scenario/scenario.js';
import type { EchoJobOptions } from '../jobs/echo-options.js';
import type { Chunk, Collector, JobSpec, RowJob } from '../jobs/job.js';
import type { Outputs } from '../output.js';

export type OutputCell = number | string | boolean | null | undefined;

/** How a format holds the rows of a sweep, a plan or an ionogram. */
export interface RowLayout {
  /** What stands before the first row. */
  opening(headings: readonly string[]): string;
  /** A format takes either the whole record, or its cells in the order of the headings. */
  line(record: object, cells: () => readonly OutputCell[]): string;
  /** What stands before the first row's line and each later one, after each line, and at the end. */
  readonly marks: { readonly first: string; readonly later: string; readonly after: string; readonly closing: string };
}

export interface ChunkWriter {
  write(chunk: Chunk): void;
  end(): void | Promise<void>;
}

/** How a format holds echoes. `collect` runs on any thread, and the writers get what it gathered, in order. */
export interface EchoLayout {
  /** The samples that its writers take from a chunk, under keys such as `coPolar.raw`. */
  readonly arrays: readonly ('raw' | 'compressed')[];
  readonly needsCompression: boolean;
  /** Whether it can go to standard output, for which `base` is `-`. */
  readonly canBePiped: boolean;
  /** For a real radar's own format: the bands of one row, as that radar records them. It refuses any other radar. */
  bandsOf?(scenario: ResolvedScenario, options: Pick<EchoJobOptions, 'secondBand'>): readonly Instrument[];
  collect(echo: FrameEcho, row: RowJob, options: EchoJobOptions, into: Collector): void;
  open(spec: JobSpec<EchoJobOptions>, outputs: Outputs, base: string): ChunkWriter[];
}

export interface Format {
  /** The endings of file names that imply it. */
  readonly endings: readonly string[];
  readonly rows?: RowLayout;
  readonly echoes?: EchoLayout;
}
