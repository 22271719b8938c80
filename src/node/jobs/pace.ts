import { availableParallelism } from 'node:os';

/** Longer chunks hold more memory while they wait for their turn, and shorter ones need more messages and writes. */
const SECONDS_PER_CHUNK = 0.04;
const SECONDS_WORTH_THREADS = 2;
/** Until a job has run for this long, its rows are slowed by compiling, and say little of the time that is left. */
const WARMING_SECONDS = 0.3;
const MOST_GROWTH = 4;

/** How long a job's rows take, which sizes its chunks and says whether threads are worth starting. */
export class Pace {
  private measured = 0;
  private worked = 0;
  private mostRows = 1;

  /** No row is taken to be quicker than the `estimate`, since a run of quick rows may end at any time. */
  constructor(
    private readonly estimate: number,
    private readonly askedWorkers?: number,
  ) {}

  /** Whether Ctrl-C must break into a row, and not wait for its end. */
  get isSlow(): boolean {
    return this.settledSecondsPerRow > SECONDS_PER_CHUNK;
  }

  get rowsPerChunk(): number {
    return Math.min(this.mostRows, Math.ceil(SECONDS_PER_CHUNK / Math.max(this.estimate, this.measured)));
  }

  record(rows: number, seconds: number): void {
    this.measured = seconds / rows;
    this.worked += seconds;
    this.mostRows = Math.max(this.mostRows, MOST_GROWTH * rows);
  }

  /** With the main thread. Unless so many are asked for, a short job starts no thread, and a long one uses every core. */
  workersFor(rowsLeft: number): number {
    const seconds = rowsLeft * this.settledSecondsPerRow;
    const wanted = this.askedWorkers ?? (seconds > SECONDS_WORTH_THREADS ? availableParallelism() : 1);
    return Math.max(1, Math.min(rowsLeft, wanted));
  }

  private get settledSecondsPerRow(): number {
    return Math.max(this.estimate, this.worked > WARMING_SECONDS ? this.measured : 0);
  }
}
