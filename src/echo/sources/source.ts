// What an echo source is given, and what it gives. synthesize.ts lists the sources.
import type { BandResponse, Pulse } from '../band-response.js';
import type { EchoOptions, GroundTruth, SurfaceFigures } from '../echo.js';
import type { Channel, Receiver, Spectrum } from '../receiver.js';
import type { RoughGround } from '../roughness.js';
import type { ReceiveWindow, SurfaceWindow } from '../window.js';

/** One pulse on its way. */
export interface Scene {
  readonly pulse: Pulse;
  readonly response: BandResponse;
  readonly receiver: Receiver;
  readonly options: EchoOptions;
  readonly rough: RoughGround | undefined;
  /** The window that holds the ground's echo. */
  readonly surfaceWindow: SurfaceWindow;
}

/** What a source sends into the receive window. */
export interface Arrival {
  /** A channel that does not hear this source has no spectrum of it. */
  spectrum(channel: Channel): Spectrum | undefined;
  readonly surface?: SurfaceFigures;
  /** What it adds to the echo's ground truth. */
  readonly truth?: Partial<GroundTruth>;
  readonly warnings: readonly string[];
}

export interface EchoSource {
  /** Its first and last arrival, in seconds after the far end's echo through vacuum, if the window must grow to hold them. */
  readonly delays?: readonly [earliest: number, latest: number];
  /** The window holds every source. */
  arrive(window: ReceiveWindow): Arrival;
}

/** Makes one kind of source, if the scenario and the options call for it. */
export type EchoSourceOf = (scene: Scene) => EchoSource | undefined;
