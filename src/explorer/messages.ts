// What passes between the page, which draws, and its worker, which runs the library.

import type { SurfaceFigures } from '../echo/echo.js';
import type { Launch } from '../figures/result-table.js';
import type { PathGeometry } from '../medium/path.js';
import type { PlanetName } from '../medium/planets.js';
import type { ProfileRow } from '../medium/profile-rows.js';
import type { PacketState } from '../propagation/packet/flight.js';
import type { Result } from '../propagation/packet/result.js';
import type { IonogramRow } from '../propagation/turning/trace.js';
import type { TextFile } from '../readers/file.js';
import type { Edit } from '../scenario/edit.js';

/** A scenario with all that it needs to be run where there is no disk. */
export interface Source {
  /** What a command calls it. */
  readonly name: string;
  /** Its text or its document, before the edits. */
  readonly input: unknown;
  readonly edits: readonly Edit[];
  /** The text of each file that it names. */
  readonly files: Readonly<Record<string, string>>;
}

/** What the page is made with. */
export interface Contents {
  readonly source: Source;
  readonly presets: readonly { readonly label: string; readonly source: Source }[];
  /** The worker's code. */
  readonly worker: string;
}

export interface Slider {
  readonly id: string;
  readonly group: string;
  readonly label: string;
  readonly unit: string;
  readonly value: number;
  readonly min: number;
  readonly max: number;
  /** Of a linear slider. One that has none is logarithmic. */
  readonly step?: number;
  readonly hint?: string;
}

/** The values of the sliders that have been moved, by their ids. */
export type Moved = Readonly<Record<string, number>>;

export type ViewName = 'packet' | 'frequency' | 'echo' | 'ionogram';

export type Request = { readonly id: number } & (
  | { readonly type: 'open'; readonly source: Source }
  | { readonly type: 'drop'; readonly files: readonly TextFile[]; readonly moved: Moved }
  | { readonly type: 'run'; readonly moved: Moved; readonly view: ViewName }
);

/** The scenario as it stands, in the forms that can be kept. */
export interface Saved {
  readonly yaml: string;
  /** For each table that the YAML names, the key of its text among the source's files. */
  readonly tables: Readonly<Record<string, string>>;
  readonly command: string;
}

export interface PacketStudy {
  readonly view: 'packet';
  readonly launchDeg: number;
  readonly path: PathGeometry;
  /** Where the pictures end. Little plasma lies above. */
  readonly topKm: number;
  readonly states: readonly PacketState[];
  /** The medium at each state. */
  readonly media: readonly ProfileRow[];
  readonly profile: readonly ProfileRow[];
}

/** Losses are two-way, and the rotation is one-way. A simulated value is null where the wave is cut off. */
export interface FrequencyRow {
  readonly frequencyMhz: number;
  readonly lossDb: number | null;
  readonly absorptionDb: number | null;
  readonly polarizationLossDb: number | null;
  readonly rotationDeg: number | null;
  readonly eq1AbsorptionDb: number;
  readonly eq9RotationDeg: number;
  readonly eq15PolarizationLossDb: number;
}

export interface FrequencyStudy {
  readonly view: 'frequency';
  readonly planet: PlanetName;
  readonly frequencyMhz: number;
  readonly cutoffMhz: number;
  readonly rows: readonly FrequencyRow[];
}

export interface EchoStudy {
  readonly view: 'echo';
  readonly surface: SurfaceFigures | null;
  readonly isUnheard: boolean;
  /** Compressed power against the delay after the surface echo through vacuum. */
  readonly traces: Readonly<
    Record<'vacuum' | 'received' | 'corrected', readonly (readonly [us: number, dbw: number])[]>
  >;
}

export interface IonogramStudy {
  readonly view: 'ionogram';
  readonly looksUp: boolean;
  readonly rows: readonly IonogramRow[];
}

export type Study = PacketStudy | FrequencyStudy | EchoStudy | IonogramStudy;

export type Answer =
  | {
      readonly type: 'opened';
      readonly title: string;
      readonly sliders: readonly Slider[];
      readonly source: Source;
      /** The scenario with the tables that were dropped, but none of the sliders' moves. */
      readonly unmoved: Source;
    }
  | { readonly type: 'result'; readonly result: Result; readonly launch: Launch; readonly saved: Saved }
  | { readonly type: 'study'; readonly study: Study; readonly notes: readonly string[] }
  | { readonly type: 'refused'; readonly message: string };

/** An answer, with the id of its request. */
export type Reply = Answer & { readonly id: number };
