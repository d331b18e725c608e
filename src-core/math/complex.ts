export interface Complex {
  re: number;
  im: number;
}

export const complex = (re: number, im = 0): Complex => ({ re, im });
export const ZERO = complex(0);
export const ONE = complex(1);

export const polar = (size: number, angle: number): Complex => complex(size * Math.cos(angle), size * Math.sin(angle));
export const add = (a: Complex, b: Complex): Complex => complex(a.re + b.re, a.im + b.im);
export const sub = (a: Complex, b: Complex): Complex => complex(a.re - b.re, a.im - b.im);
export const mul = (a: Complex, b: Complex): Complex => complex(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re);
export const scale = (a: Complex, factor: number): Complex => complex(a.re * factor, a.im * factor);
export const conj = (a: Complex): Complex => complex(a.re, -a.im);
export const abs2 = (a: Complex): number => a.re * a.re + a.im * a.im;
export const abs = (a: Complex): number => Math.sqrt(abs2(a));
export const arg = (a: Complex): number => Math.atan2(a.im, a.re);
export const mix = (a: Complex, b: Complex, share: number): Complex => add(a, scale(sub(b, a), share));
export const isFiniteComplex = (a: Complex): boolean => Number.isFinite(a.re) && Number.isFinite(a.im);
export const exp = (a: Complex): Complex => polar(Math.exp(a.re), a.im);
/** The root in the right half plane. */
export const sqrt = (a: Complex): Complex => polar(Math.sqrt(abs(a)), arg(a) / 2);

export function inverse(a: Complex): Complex {
  const factor = 1 / abs2(a);
  return complex(a.re * factor, -a.im * factor);
}

export function div(a: Complex, b: Complex): Complex {
  const factor = 1 / abs2(b);
  const re = b.re * factor;
  const im = -b.im * factor;
  return complex(a.re * re - a.im * im, a.re * im + a.im * re);
}
