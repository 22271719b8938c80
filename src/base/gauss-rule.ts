/**
 * The three-point Gauss–Legendre rule on [0, 1], with nodes at ½ and ½ ± GAUSS_OFFSET. It is exact to degree five
 * (Abramowitz and Stegun 1964, Handbook of Mathematical Functions, 25.4.29).
 */
export const GAUSS_OFFSET = Math.sqrt(0.15);
export const GAUSS_SIDE_WEIGHT: number = 5 / 18;
export const GAUSS_MIDDLE_WEIGHT: number = 8 / 18;
