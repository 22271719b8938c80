import { SAMPLE_SIZE } from '../plasma/sample.js';

/** A slab is sampled at three Gauss points. Where a smooth path is stepped at many frequencies, five make for less work. */
export const FEW_NODES = 3;
export const MANY_NODES = 5;

/**
 * A slab is one record in a typed array, with these offsets. First its heights and its samples: the middle three from the
 * top down, and then any outer two.
 */
export const TOP = 0;
export const BOTTOM = 1;
export const SAMPLES = 2;
/** Then what `stepSlab` finds: the phase lag (rad) and loss (Np) beyond vacuum that both modes share, */
export const PHASE = SAMPLES + MANY_NODES * SAMPLE_SIZE;
export const LOSS = PHASE + 1;
/** that phase's first moment about the middle, upward and in thicknesses, */
export const PHASE_MOMENT = LOSS + 1;
/** the size of θ², where 2θ is the complex phase between the modes (their retardance), and the 2×2 remainder for each direction. */
export const HALF_RETARDANCE_SQUARED = PHASE_MOMENT + 1;
export const DOWN = HALF_RETARDANCE_SQUARED + 1;
export const UP = DOWN + 8;
/** Then what `stepAndTime` finds: the group delay beyond vacuum (s), and the slow mode's lag behind the fast (rad). */
export const DELAY = UP + 8;
export const MODE_PHASE = DELAY + 1;
/** Last, the two remainders again at the raised frequency, from which a launch's own delay follows. */
export const RAISED_DOWN = MODE_PHASE + 1;
export const RAISED_UP = RAISED_DOWN + 8;
export const SLAB_SIZE = RAISED_UP + 8;
