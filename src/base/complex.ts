export interface Complex {
  readonly re: number;
  readonly im: number;
}

export const complex = (re: number, im = 0): Complex => ({ re, im });
export const add = (a: Complex, b: Complex): Complex => complex(a.re + b.re, a.im + b.im);
export const subtract = (a: Complex, b: Complex): Complex => complex(a.re - b.re, a.im - b.im);
export const scale = (a: Complex, factor: number): Complex => complex(a.re * factor, a.im * factor);
export const conjugate = (a: Complex): Complex => complex(a.re, -a.im);
export const timesI = (a: Complex): Complex => complex(-a.im, a.re);
export const norm = (a: Complex): number => a.re * a.re + a.im * a.im;
/** |a − b|² */
export const normOfGap = (a: Complex, b: Complex): number =>
  (a.re - b.re) * (a.re - b.re) + (a.im - b.im) * (a.im - b.im);
export const multiply = (a: Complex, b: Complex): Complex =>
  complex(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re);
export const reciprocal = (a: Complex): Complex => complex(a.re / norm(a), -a.im / norm(a));
export const divide = (a: Complex, b: Complex): Complex => multiply(a, reciprocal(b));
export const exp = (a: Complex): Complex => scale(complex(Math.cos(a.im), Math.sin(a.im)), Math.exp(a.re));

/** The principal root. */
export function sqrt(a: Complex): Complex {
  const larger = Math.sqrt((Math.sqrt(norm(a)) + Math.abs(a.re)) / 2);
  const smaller = larger === 0 ? 0 : a.im / (2 * larger);
  return a.re >= 0 ? complex(larger, smaller) : complex(Math.abs(smaller), a.im < 0 ? -larger : larger);
}
