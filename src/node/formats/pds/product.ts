import { InputError } from '../../../base/errors.js';
import type { Echo, EchoChannel } from '../../../echo/echo.js';
import { INSTRUMENTS, type Instrument, type InstrumentName } from '../../../echo/instruments.js';
import { fixedLength } from '../../../echo/receiver.js';
import type { ResolvedScenario } from '../../../scenario/scenario.js';
import type { RowJob } from '../../jobs/job.js';
import type { Fix, Orbit } from './geometry.js';
import { atEnds, type Statement, type Table } from './label.js';
import { clockText } from './record.js';

/** What the records of one product have in common. */
export interface Observation {
  readonly orbit: Orbit;
  /** The spacecraft's clock at a row, in seconds. */
  clockAt(row: number): number;
  /** What `pack` gave for a row, beside its samples. */
  settingsAt(row: number): readonly number[];
}

/** One radar's experiment data record: a table of science records, each a header and samples, and a table of geometry. */
export interface Product {
  readonly instrument: string;
  /** When the spacecraft's clock stood at 0, in milliseconds since 1970. */
  readonly clockEpoch: number;
  /** Milliseconds from one record to the next, in the usual mode. */
  readonly usualStep: number;
  /** Each `path` is the ending of its file's name. */
  readonly science: Omit<Table, 'rows'> & { readonly headerBytes: number };
  readonly geometry: Omit<Table, 'rows'>;
  bandsOf(instrument: Instrument, scenario: ResolvedScenario, secondBand?: InstrumentName): Instrument[];
  /** The bytes that follow a record's header, and the numbers that its header and its geometry need. */
  pack(
    bands: readonly (readonly [Echo, Required<EchoChannel>])[],
    row: RowJob,
  ): { bytes: number[]; settings: number[] };
  header(row: number, fix: Fix, observation: Observation): Buffer;
  geometryRecord(row: number, fix: Fix, observation: Observation): Buffer;
  /** All of the label after its identity. `ends` are the first and the last record's. */
  label(tables: readonly Table[], ends: readonly Fix[], observation: Observation): Statement[];
}

/** The label's statements of the clock at the first record and the last. */
export const clockCounts = ({ orbit, clockAt }: Observation): Statement[] =>
  atEnds(
    [0, orbit.length - 1],
    (end) => `SPACECRAFT_CLOCK_${end}_COUNT`,
    (row) => clockText(clockAt(row)),
  );

/** Refuses a radar that differs from the real one in anything that the archive's readers take for granted. */
export function checkIsLike(given: Instrument, name: InstrumentName): void {
  const real: Instrument = INSTRUMENTS[name];
  const changed = (['frequency', 'bandwidth', 'pulseLength', 'sampleRate'] as const).find(
    (key) => Math.abs(given[key] / real[key] - 1) > 1e-6,
  );
  const key = changed ?? ((given.chirp ?? 'up') !== (real.chirp ?? 'up') && 'chirp');
  if (key)
    throw new InputError(
      `--format pds: radar.${key} differs from that of ${name}, and the archive's format has no place for it.`,
    );
  const length = fixedLength(given) ?? given.samples;
  if (length !== real.samples)
    throw new InputError(
      `--format pds: a record holds ${real.samples} samples, but the window has ${length}. Leave out --common-window, radar.samples and radar.window.samples.`,
    );
}
