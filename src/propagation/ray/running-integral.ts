import { chebyshevSeries, clenshaw, integrated } from '../../base/chebyshev.js';
import { lastAtOrBelow } from '../../base/search.js';
import type { Electrons, Panel } from '../../medium/panel.js';

const DEEPEST_HALVING = 24;

/**
 * The integral over altitude of some function of the electrons, from the lowest panel's bottom up to any altitude. Each panel is
 * halved until a Chebyshev series holds the function, and that series is integrated exactly (Clenshaw and Curtis 1960).
 */
export class RunningIntegral {
  total = 0;
  private readonly bottoms: number[] = [];
  private readonly pieces: { panel: Panel; series: number[]; below: number }[] = [];

  constructor(panels: readonly Panel[], curve: (electrons: Electrons) => number, relativeTolerance: number) {
    const seriesOf = ({ nodes, bottom, top }: Panel): number[] =>
      integrated(chebyshevSeries(nodes.map(curve)), (top - bottom) / 2);
    const rough = panels.map(seriesOf);
    const allowed = relativeTolerance * rough.reduce((sum, series) => sum + Math.abs(clenshaw(series, 1)), 0);
    const add = (panel: Panel, series: number[], depth: number): void => {
      if (
        Math.abs(series[series.length - 1]) + Math.abs(series[series.length - 2]) > allowed &&
        depth < DEEPEST_HALVING
      ) {
        for (const half of panel.halves) add(half, seriesOf(half), depth + 1);
        return;
      }
      this.bottoms.push(panel.bottom);
      this.pieces.push({ panel, series, below: this.total });
      this.total += clenshaw(series, 1);
    };
    for (const [at, panel] of panels.entries()) add(panel, rough[at], 0);
  }

  upTo(altitude: number): number {
    const piece = this.pieces[lastAtOrBelow(this.bottoms, altitude)];
    if (!piece) return 0;
    const { bottom, top } = piece.panel;
    return piece.below + clenshaw(piece.series, Math.min(1, (2 * altitude - bottom - top) / (top - bottom)));
  }
}
