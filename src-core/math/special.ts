// Special functions.
import { abs, add, complex, exp, inverse, mul, ONE, scale, sqrt, sub, ZERO, type Complex } from './complex.ts';

/** By the series of positive terms, Abramowitz and Stegun 7.1.6, whose absolute error is that of rounding. For x ≥ 0. */
export function erf(x: number): number {
  let term = x;
  let total = x;
  for (let n = 1; term > 1e-17 * total; n++) {
    term *= (2 * x * x) / (2 * n + 1);
    total += term;
  }
  return (2 / Math.sqrt(Math.PI)) * Math.exp(-x * x) * total;
}

/** Up to this size the power series of J0 keeps eleven digits, and beyond it Hankel's expansion has as many. */
const SERIES_LIMIT = 13;
const HANKEL_TERMS = 14;

/** The Bessel function J0, in the right half plane. Abramowitz and Stegun 9.1.12 and 9.2.5. */
export function besselJ0(z: Complex): Complex {
  if (abs(z) < SERIES_LIMIT) {
    const ratio = scale(mul(z, z), -1 / 4);
    let term = ONE;
    let total = ONE;
    for (let n = 1; abs(term) > 1e-13; n++) {
      term = scale(mul(term, ratio), 1 / (n * n));
      total = add(total, term);
    }
    return total;
  }
  const turn = mul(complex(0, -1 / 8), inverse(z));
  let term = ONE;
  let even = ONE;
  let odd = ZERO;
  for (let n = 1; n < HANKEL_TERMS && abs(term) > 1e-11; n++) {
    term = scale(mul(term, turn), (2 * n - 1) ** 2 / n);
    if (n % 2) odd = add(odd, term);
    else even = add(even, term);
  }
  const wave = exp(complex(-z.im, z.re - Math.PI / 4));
  const both = add(mul(wave, add(even, odd)), mul(inverse(wave), sub(even, odd)));
  return mul(both, inverse(sqrt(scale(z, 2 * Math.PI))));
}
