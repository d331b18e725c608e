// A two-port's chain matrix at each frequency of a sweep. The numbers lie in one plain array: as objects they would take
// five times the memory, and a search would spend a quarter of its time collecting them.
import { complex } from '../math/complex.ts';
import type { Abcd } from './two-port.ts';

/** The real and imaginary parts of A, B, C and D. */
const STRIDE = 8;

export class ChainSweep {
  private readonly values: readonly number[];

  private constructor(values: readonly number[]) {
    this.values = values;
  }

  /** `matrixAt` gives the matrix at the nth of so many frequencies. */
  static of(count: number, matrixAt: (n: number) => Abcd): ChainSweep {
    const values = newArray(STRIDE * count);
    for (let n = 0, at = 0; n < count; n++, at += STRIDE) {
      const { a, b, c, d } = matrixAt(n);
      values[at] = a.re;
      values[at + 1] = a.im;
      values[at + 2] = b.re;
      values[at + 3] = b.im;
      values[at + 4] = c.re;
      values[at + 5] = c.im;
      values[at + 6] = d.re;
      values[at + 7] = d.im;
    }
    return new ChainSweep(values);
  }

  /** No two-port at all, at any frequencies. Cascading with it costs nothing. */
  static readonly THROUGH = new ChainSweep([]);

  at(n: number): Abcd {
    if (this === ChainSweep.THROUGH) return { a: complex(1), b: complex(0), c: complex(0), d: complex(1) };
    const { values } = this;
    const at = STRIDE * n;
    return {
      a: complex(values[at], values[at + 1]),
      b: complex(values[at + 2], values[at + 3]),
      c: complex(values[at + 4], values[at + 5]),
      d: complex(values[at + 6], values[at + 7]),
    };
  }

  /** This two-port with `next` at its port 2. */
  cascade(next: ChainSweep): ChainSweep {
    if (next === ChainSweep.THROUGH) return this;
    if (this === ChainSweep.THROUGH) return next;
    const p = this.values;
    const q = next.values;
    const values = newArray(p.length);
    for (let matrix = 0; matrix < p.length; matrix += STRIDE) {
      for (let row = matrix; row < matrix + STRIDE; row += STRIDE / 2) {
        for (let offset = 0; offset < STRIDE / 2; offset += 2) {
          const top = matrix + offset;
          const bottom = top + STRIDE / 2;
          values[row + offset] =
            p[row] * q[top] - p[row + 1] * q[top + 1] + p[row + 2] * q[bottom] - p[row + 3] * q[bottom + 1];
          values[row + offset + 1] =
            p[row] * q[top + 1] + p[row + 1] * q[top] + p[row + 2] * q[bottom + 1] + p[row + 3] * q[bottom];
        }
      }
    }
    return new ChainSweep(values);
  }
}

/** V8 copies an array of fractions at once, where it would first lay a new one out for integers. */
let blank = [0.5];

function newArray(length: number): number[] {
  while (blank.length < length) blank = blank.concat(blank);
  return blank.slice(0, length);
}
