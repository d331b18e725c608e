// The work at each frequency that grows fastest with a board: filling the moment matrix, and factoring it.
import { rowStart } from './triangle.ts';

/** What a kernel reads and writes. A complex number is its real part and then its imaginary one. */
export interface System {
  unknowns: number;
  cells: number;
  /** Laid out as triangle.ts has it. */
  matrix: Float64Array;
  /** The inductance between basis functions. This and the next two are lower triangles, row by row. */
  henries: Float32Array;
  /**
   * Times β², the inductance that the current's bulge between a cell's two ends adds. A rooftop has none, and without it
   * a line's phase and impedance are out by about (βl)²/24.
   */
  bulge: Float32Array;
  /** To be multiplied by the surface impedance. */
  squares: Float32Array;
  /**
   * The elastance between cells, in reciprocal farads, and its slope with εr. These and the next are square. Kept by
   * cell, their rounding cannot give a loop of current any charge.
   */
  elastance: Float32Array;
  elastanceSlope: Float32Array;
  /** Where the distance between two cells falls among the rows of `smooth`. */
  places: Float32Array;
  /** For each basis function, where its shares end; and for each share its cell, and its moments along x and y and its outflow. */
  shareEnds: Int32Array;
  shareCells: Int32Array;
  shareWeights: Float64Array;
  /** In each row, the four complex coefficients of a cubic for the ohms between moments, and four for those between outflows. */
  smooth: Float64Array;
  /** The complex ohms for a unit of each of the `STATIC_PARTS`. */
  multipliers: Float64Array;
  /** Room for three complex sums in each cell. */
  sums: Float64Array;
}

export const STATIC_PARTS = ['henries', 'bulge', 'squares', 'elastance', 'elastanceSlope'] as const;
export const SMOOTH_ROW = 16;

export interface Routines {
  /** Where the system's arrays must lie, from `start` on. */
  buffer: ArrayBuffer;
  start: number;
  fill(system: System): void;
  /** `size` is even. */
  factor(matrix: Float64Array, size: number): void;
}

/** Gives routines with this many bytes of memory. */
export type Kernel = (bytes: number) => Routines;

export const triangleStart = (row: number): number => (row * (row + 1)) / 2;

export const evenSize = (unknowns: number): number => unknowns + (unknowns % 2);

interface Counts {
  unknowns: number;
  cells: number;
  shares: number;
  rows: number;
}

interface ArrayKind<T> {
  new (buffer: ArrayBuffer, at: number, length: number): T;
  BYTES_PER_ELEMENT: number;
}

function laidOut(
  { unknowns, cells, shares, rows }: Counts,
  take: <T>(kind: ArrayKind<T>, length: number) => T,
): System {
  const triangle = triangleStart(unknowns);
  const square = cells ** 2;
  return {
    unknowns,
    cells,
    matrix: take(Float64Array, rowStart(evenSize(unknowns))),
    henries: take(Float32Array, triangle),
    bulge: take(Float32Array, triangle),
    squares: take(Float32Array, triangle),
    elastance: take(Float32Array, square),
    elastanceSlope: take(Float32Array, square),
    places: take(Float32Array, square),
    shareEnds: take(Int32Array, unknowns),
    shareCells: take(Int32Array, shares),
    shareWeights: take(Float64Array, 3 * shares),
    smooth: take(Float64Array, SMOOTH_ROW * rows),
    multipliers: take(Float64Array, 2 * STATIC_PARTS.length),
    sums: take(Float64Array, 6 * cells),
  };
}

/** In bytes: each array starts where a vector may be loaded fastest. */
const ALIGNMENT = 16;
const aligned = (bytes: number): number => ALIGNMENT * Math.ceil(bytes / ALIGNMENT);

/** A system of zeros, and the routines that work on it. */
export function newSystem(counts: Counts, kernel: Kernel): [System, Routines] {
  let bytes = 0;
  laidOut(counts, (kind, length) => {
    bytes += aligned(kind.BYTES_PER_ELEMENT * length);
    return new kind(new ArrayBuffer(0), 0, 0);
  });
  const routines = kernel(bytes);
  let next = routines.start;
  const system = laidOut(counts, (kind, length) => {
    const array = new kind(routines.buffer, next, length);
    next += aligned(kind.BYTES_PER_ELEMENT * length);
    return array;
  });
  return [system, routines];
}
