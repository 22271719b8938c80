import type { Result } from '../../propagation/packet/result.js';
import type { AbsorberCase, CaseRunner } from './cases.js';
import { THRESHOLDS } from './thresholds.js';

export const DENSEST_PER_M3 = 2e10;
/** The search stops this near to the limit. */
const CLOSE_DB = 0.01;
const MOST_ROUNDS = 30;

export interface LossLimit {
  readonly best: AbsorberCase;
  /** Null if even the thinnest layer loses too much. The two figures are then zero. */
  readonly echo: Result['twoWay'];
  readonly ellipticityDeg: number;
  readonly lossDb: number;
}

/** The echo at the densest layer that keeps the loss under the threshold. The layer's effects only grow with its density. */
export function atLossLimit(runner: CaseRunner, one: Omit<AbsorberCase, 'densityPerM3'>): LossLimit {
  const limitDb = THRESHOLDS.usableLossDb;
  const at = (densityPerM3: number): LossLimit => {
    const best = { ...one, densityPerM3 };
    const echo = runner.run(runner.absorber(best)).twoWay;
    return {
      best,
      echo,
      ellipticityDeg: Math.abs(echo?.ellipticityDeg ?? 0),
      lossDb: echo?.absorptionDb ?? Number.POSITIVE_INFINITY,
    };
  };
  let over = at(DENSEST_PER_M3);
  if (over.lossDb < limitDb) return over;
  let under = at(0);
  if (under.lossDb >= limitDb) return { best: under.best, echo: null, ellipticityDeg: 0, lossDb: 0 };
  for (let round = 0; round < MOST_ROUNDS && under.lossDb < limitDb - CLOSE_DB; round++) {
    // The loss is nearly linear in the density, so false position is quick. Past a cutoff there is only halving.
    const linear = (limitDb - CLOSE_DB / 2 - under.lossDb) / (over.lossDb - under.lossDb);
    const step = linear > 0 && round % 4 < 3 ? linear : 0.5;
    const next = at(under.best.densityPerM3 + step * (over.best.densityPerM3 - under.best.densityPerM3));
    if (next.lossDb < limitDb) under = next;
    else over = next;
  }
  return under;
}
