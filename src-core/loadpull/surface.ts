import { Delaunay } from 'd3-delaunay';
import { clamp, least, most } from '../math/numbers.ts';
import { abs, complex, sub, type Complex } from '../math/complex.ts';
import { solvePositive } from '../math/linear.ts';

export interface Measured {
  gamma: Complex;
  value: number;
}

/** A quadratic through one measured point, fitted to its neighbours, and the range that it is trusted over. */
interface Patch {
  terms: Float64Array;
  spacing: number;
  low: number;
  high: number;
}

/** The Smith chart is cut into this many squares each way, to find a point's triangle quickly. */
const BUCKETS = 48;
/** A triangle with an edge longer than this many of its corners' spacings bridges a gap in the measurements. */
const LONGEST_EDGE = 3;
/** How many points to look at around each point, how many of the nearest to fit to, and which sets the spacing. */
const NEIGHBOURS = { searched: 24, fitted: 14, spacingFrom: 5 };
/**
 * Added to the normal equations for each of the five terms. The slopes are left all but free; the curvatures are pulled
 * slightly toward a plane, which keeps the fit sane where the neighbours are few or lie all one way.
 */
const RESTRAINTS = [1e-6, 1e-6, 2e-3, 2e-3, 2e-3];
/** A patch may rise or fall beyond its neighbours' values by this share of their range, to reach a peak between them. */
const OVERSHOOT = 0.15;

/** Falls as the fourth power of a neighbour's distance, in spacings, but stays finite for a very near one. */
const weightAt = (distance: number): number => 1 / (0.5 + distance ** 2) ** 2;
const monomials = (x: number, y: number): number[] => [x, y, x * x, x * y, y * y];
const bucket = (coordinate: number): number => clamp(Math.floor(((coordinate + 1) * BUCKETS) / 2), 0, BUCKETS - 1);

/**
 * A quantity between scattered measurements. Within each Delaunay triangle it blends the corners' quadratics, so
 * it passes through every point and finds a peak that lies between them. It has no value outside the triangles.
 */
export class Surface {
  readonly points: Measured[];
  /** The measured area: triangles that do not bridge a gap in the measurements. */
  readonly triangles: number[][] = [];
  private readonly patches: Patch[] = [];
  private readonly buckets: number[][][] = Array.from({ length: BUCKETS * BUCKETS }, () => []);

  constructor(points: Measured[]) {
    this.points = points;
    if (points.length < 3) return;
    const mesh = Delaunay.from(
      points,
      ({ gamma }) => gamma.re,
      ({ gamma }) => gamma.im,
    );
    const around = points.map((_, n) => [...mesh.neighbors(n)].filter((other) => other >= 0));
    this.patches = points.map((_, n) => this.fitPatch(n, around));
    for (let at = 0; at < mesh.triangles.length; at += 3) {
      const corners = Array.from(mesh.triangles.subarray(at, at + 3));
      if (corners.some((n) => !points[n])) continue;
      const [a, b, c] = corners.map((n) => points[n].gamma);
      const longest = Math.max(abs(sub(a, b)), abs(sub(b, c)), abs(sub(c, a)));
      const area = Math.abs((b.re - a.re) * (c.im - a.im) - (c.re - a.re) * (b.im - a.im));
      if (area < 1e-6 * longest ** 2 || longest > LONGEST_EDGE * most(corners.map((n) => this.patches[n].spacing)))
        continue;
      this.triangles.push(corners);
      const xs = [a.re, b.re, c.re].map(bucket);
      const ys = [a.im, b.im, c.im].map(bucket);
      for (let x = least(xs); x <= most(xs); x++) {
        for (let y = least(ys); y <= most(ys); y++) this.buckets[x * BUCKETS + y].push(corners);
      }
    }
  }

  private fitPatch(index: number, around: number[][]): Patch {
    const { gamma, value } = this.points[index];
    const ring = around[index].slice(0, NEIGHBOURS.searched);
    const near = [...new Set([...ring, ...ring.flatMap((n) => around[n].slice(0, NEIGHBOURS.searched))])]
      .filter((n) => n !== index)
      .map((n) => ({ offset: sub(this.points[n].gamma, gamma), rise: this.points[n].value - value }))
      .sort((a, b) => abs(a.offset) - abs(b.offset))
      .slice(0, NEIGHBOURS.fitted);
    const spacing = near.length ? abs(near[Math.min(NEIGHBOURS.spacingFrom, near.length - 1)].offset) : 1;
    const size = RESTRAINTS.length;
    const matrix = new Float64Array(size * size);
    const terms = new Float64Array(size);
    RESTRAINTS.forEach((restraint, k) => (matrix[size * k + k] = restraint));
    for (const { offset, rise } of near) {
      const row = monomials(offset.re / spacing, offset.im / spacing);
      const weight = weightAt(abs(offset) / spacing);
      row.forEach((a, j) => {
        terms[j] += weight * a * rise;
        row.forEach((b, k) => (matrix[size * j + k] += weight * a * b));
      });
    }
    if (!solvePositive(matrix, terms, size)) terms.fill(0);
    const rises = [0, ...near.map(({ rise }) => rise)];
    const slack = OVERSHOOT * (most(rises) - least(rises));
    return { terms, spacing, low: least(rises) - slack, high: most(rises) + slack };
  }

  /** The point with these barycentric weights in a triangle, and the value there. */
  within(corners: number[], weights: number[]): Measured {
    const gamma = complex(0);
    corners.forEach((n, k) => {
      gamma.re += weights[k] * this.points[n].gamma.re;
      gamma.im += weights[k] * this.points[n].gamma.im;
    });
    let value = 0;
    corners.forEach((n, k) => {
      const { terms, spacing, low, high } = this.patches[n];
      const x = (gamma.re - this.points[n].gamma.re) / spacing;
      const y = (gamma.im - this.points[n].gamma.im) / spacing;
      const rise = terms[0] * x + terms[1] * y + terms[2] * x * x + terms[3] * x * y + terms[4] * y * y;
      value += weights[k] * (this.points[n].value + clamp(rise, low, high));
    });
    return { gamma, value };
  }

  /** Nothing outside the measured area. */
  at(gamma: Complex): number | undefined {
    for (const corners of this.buckets[bucket(gamma.re) * BUCKETS + bucket(gamma.im)] ?? []) {
      const [a, b, c] = corners.map((n) => sub(this.points[n].gamma, gamma));
      const areas = [b.re * c.im - b.im * c.re, c.re * a.im - c.im * a.re, a.re * b.im - a.im * b.re];
      const weights = areas.map((area) => area / (areas[0] + areas[1] + areas[2]));
      if (weights.every((weight) => weight >= -1e-9)) return this.within(corners, weights).value;
    }
    return undefined;
  }
}
