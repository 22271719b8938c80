import {
  concatMap,
  defer,
  from,
  isObservable,
  lastValueFrom,
  map,
  materialize,
  type Observable,
  type ObservableNotification,
  take,
} from 'rxjs';
import { InputError } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';
import type { Paced } from '../base/pause.js';
import type { OverrideTable } from '../scenario/overrides.js';
import { isTrack, rowReader, type TrackLike, type TrackRow, toTable } from '../tracks/track.js';
import type { RowRunner, Warned } from './rows.js';
import { observe, type Stream, type StreamOptions, streamOf, withLoop } from './stream.js';

/** A track, or its rows as they come. They need not end. */
export type RowSource = TrackLike | Iterable<TrackRow> | AsyncIterable<TrackRow> | Observable<TrackRow>;

type RunRow<T> = (row: TrackRow) => Paced<T>;

const has = (value: unknown, method: symbol): boolean => typeof value === 'object' && method in (value ?? {});
const isAsyncIterable = (rows: RowSource): rows is AsyncIterable<TrackRow> => has(rows, Symbol.asyncIterator);

/** Each row is a table of its own, with the keys of the first. */
function oneAtATime<T extends Warned>(runner: RowRunner<T>): RunRow<T> {
  let read: ReturnType<typeof rowReader> | undefined;
  let opening: OverrideTable | undefined;
  return (row) => {
    read ??= rowReader(row);
    const table = read([row]);
    opening ??= table;
    return runner.run(toTable(table, runner.base, opening));
  };
}

/** A source may change its row and send it again, while the row still waits for its turn. */
const copyOf = (row: TrackRow): TrackRow => (row?.constructor === Object ? { ...row } : row);

const tooManyWaiting = (): InputError =>
  new InputError(
    `over ${LIMITS.trackRows} rows are waiting, since an observable cannot be held back. Give the rows as a generator.`,
  );

/** The rows that an observable gives within `subscribe`. A loop cannot wait for any others. */
function* rowsAtOnce(rows: Observable<TrackRow>): Generator<TrackRow> {
  const notices: ObservableNotification<TrackRow>[] = [];
  rows
    .pipe(map(copyOf), materialize(), take(LIMITS.trackRows + 1))
    .subscribe((notice) => notices.push(notice))
    .unsubscribe();
  for (const notice of notices) {
    if (notice.kind === 'C') return;
    if (notice.kind === 'E') throw notice.error;
    yield notice.value;
  }
  throw notices.length > LIMITS.trackRows
    ? tooManyWaiting()
    : new InputError('a loop cannot wait for the rows of this observable. Subscribe to the stream instead.');
}

function* pullRows<T extends Warned>(runner: RowRunner<T>, rows: RowSource): Paced<T> {
  if (isTrack(rows)) return yield* runner.run(toTable(rows, runner.base));
  if (rows instanceof Promise) throw new InputError('this track is still loading. Put "await" before loadTrack.');
  if (!isObservable(rows) && !has(rows, Symbol.iterator))
    throw new InputError(
      isAsyncIterable(rows)
        ? 'these rows have to be waited for. Loop with "for await", or subscribe.'
        : 'the rows must be a track, an iterable or an observable. Read text with parseTrack, or a file with loadTrack.',
    );
  const runRow = oneAtATime(runner);
  for (const row of isObservable(rows) ? rowsAtOnce(rows) : (rows as Iterable<TrackRow>)) yield* runRow(row);
}

/** Rows wait for their turn, and so does the source's error, so that the rows before it still get their values. */
function pushRows<T>(runRow: RunRow<T>, rows: Observable<TrackRow>, options?: StreamOptions): Observable<T> {
  let waiting = 0;
  return rows.pipe(
    map(copyOf),
    materialize(),
    map((notice) => {
      if (++waiting > LIMITS.trackRows + 1) throw tooManyWaiting();
      return notice;
    }),
    concatMap((notice) => {
      waiting--;
      if (notice.kind === 'E') throw notice.error;
      return notice.kind === 'C' ? [] : observe(() => runRow(notice.value), options);
    }),
  );
}

/** @internal One value for each row. A track or array is checked whole first, and other rows as they come. */
export function trackStream<T extends Warned>(
  start: () => RowRunner<T>,
  rows: RowSource,
  options?: StreamOptions,
): Stream<T> {
  const pull = (): Paced<T> => pullRows(start(), rows);
  if (isObservable(rows))
    return withLoop(
      defer(() => pushRows(oneAtATime(start()), rows, options)),
      pull,
    );
  if (!isAsyncIterable(rows)) return streamOf(pull, options);
  async function* awaitRows(source: AsyncIterable<TrackRow>, pacing?: StreamOptions): AsyncGenerator<T> {
    const runRow = oneAtATime(start());
    for await (const row of source) yield lastValueFrom(observe(() => runRow(row), pacing));
  }
  const awaited = defer(() => from(awaitRows(rows, options)));
  return Object.assign(withLoop(awaited, pull), { [Symbol.asyncIterator]: () => awaitRows(rows) });
}
