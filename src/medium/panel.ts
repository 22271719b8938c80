import { lobattoCosines } from '../base/chebyshev.js';

const DEGREE = 12;

/** The electrons at one altitude, whatever the field. */
export interface Electrons {
  readonly altitude: number;
  readonly density: number;
  readonly collisionRate: number;
}

/** The electrons at the Lobatto nodes of an interval, from the top down. They do not depend on the ray, so all rays share them. */
export class Panel {
  readonly nodes: readonly Electrons[];
  private knownHalves: readonly Panel[] | undefined;

  constructor(
    private readonly electronsAt: (altitude: number) => Electrons,
    readonly bottom: number,
    readonly top: number,
    /** The margin keeps the end nodes on their own side of a jump. */
    private readonly margin = 0,
  ) {
    const reach = (top - bottom) / 2 - margin;
    this.nodes = lobattoCosines(DEGREE)
      .slice(0, DEGREE + 1)
      .map((cosine) => electronsAt((bottom + top) / 2 + reach * cosine));
  }

  get halves(): readonly Panel[] {
    const { electronsAt, bottom, top } = this;
    const [middle, margin] = [(bottom + top) / 2, Math.min(this.margin, (top - bottom) / 1024)];
    this.knownHalves ??= [new Panel(electronsAt, bottom, middle, margin), new Panel(electronsAt, middle, top, margin)];
    return this.knownHalves;
  }
}
