/**
 * The three-point Gauss–Legendre rule on [0, 1], with nodes at ½ and ½ ± GAUSS_OFFSET. It is exact to degree five
 * (Abramowitz and Stegun 1964, Handbook of Mathematical Functions, 25.4.29).
 */
export const GAUSS_OFFSET = Math.sqrt(0.15);
export const GAUSS_SIDE_WEIGHT: number = 5 / 18;
export const GAUSS_MIDDLE_WEIGHT: number = 8 / 18;

/** The five-point rule, exact to degree nine: its two offsets, and the weights from the middle outward. */
export const GAUSS_5_INNER_OFFSET: number = Math.sqrt(5 - 2 * Math.sqrt(10 / 7)) / 6;
export const GAUSS_5_OUTER_OFFSET: number = Math.sqrt(5 + 2 * Math.sqrt(10 / 7)) / 6;
export const GAUSS_5_MIDDLE_WEIGHT: number = 64 / 225;
export const GAUSS_5_INNER_WEIGHT: number = (322 + 13 * Math.sqrt(70)) / 1800;
export const GAUSS_5_OUTER_WEIGHT: number = (322 - 13 * Math.sqrt(70)) / 1800;
