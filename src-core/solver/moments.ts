// The method of moments on one mesh: Galerkin's matrix of the mixed-potential integral equation, filled and solved.
import { complex, type Complex } from '../math/complex.ts';
import { SPEED_OF_LIGHT } from '../math/numbers.ts';
import { permittivity } from '../microstrip/dielectric.ts';
import { surfaceResistance } from '../microstrip/line.ts';
import type { Substrate } from '../microstrip/substrate.ts';
import type { Mesh } from './basis.ts';
import { rowLength, rowStart, solveForUnit, type Algebra } from './cholesky.ts';
import { lengthOf, middleOf, type Point } from './copper.ts';
import { KERNELS, lookUp, type Slab } from './green.ts';
import { staticsOf, triangleStart } from './statics.ts';

/** What all the meshes of one problem share. */
export interface Setting {
  substrate: Substrate;
  slab: Slab;
  edgeCell: number;
  algebra: Algebra;
}

export function complexPermittivity(substrate: Substrate, hz: number): Complex {
  const { er, lossTangent } = permittivity(substrate, hz);
  return complex(er, -er * lossTangent);
}

/** The share of a line's field that is in the laminate. It sets only the size of a small correction. */
const TYPICAL_FILLING = 0.72;

/** A cell or a post, as the smooth kernels see it: its middle, and the mean square distance from that. */
interface Blob {
  at: Point;
  variance: number;
}

/** A smooth kernel's mean over two blobs is taken as its value at their root-mean-square distance, which is exact for radiation's leading terms. */
const distanceBetween = (a: Blob, b: Blob): number =>
  Math.sqrt((a.at[0] - b.at[0]) ** 2 + (a.at[1] - b.at[1]) ** 2 + a.variance + b.variance);

/** The currents of all the basis functions: their real parts, then their imaginary ones. */
export type Currents = Float64Array;

export const currentIn = (currents: Currents, basis: number): Complex =>
  complex(currents[basis], currents[currents.length / 2 + basis]);

/** Gives, at a frequency and from that frequency's table, the currents for one volt in each of the `driven` basis functions. */
export function momentSolver(mesh: Mesh, { substrate, slab, edgeCell, algebra }: Setting, driven: number[]) {
  const { bases } = mesh;
  const { henries, bulge, squares, elastance, elastanceSlope } = staticsOf(mesh, substrate, edgeCell);
  const blobs = mesh.cells.map(([x, y]): Blob => ({
    at: [middleOf(x), middleOf(y)],
    variance: (lengthOf(x) ** 2 + lengthOf(y) ** 2) / 12,
  }));
  const cells = blobs.length;
  const rows = new Float64Array(triangleStart(cells));
  blobs.forEach((a, n) => {
    for (let m = 0; m <= n; m++) rows[triangleStart(n) + m] = slab.rowOf(distanceBetween(a, blobs[m]));
  });
  const shares = bases.flatMap((basis) => basis.shares);
  const counts = Int32Array.from(bases, (basis) => basis.shares.length);
  const places = Int32Array.from(shares, ({ cell }) => cell);
  const outflows = Float64Array.from(shares, ({ outflow }) => outflow);
  const [alongX, alongY] = [0, 1].map((axis) =>
    Float64Array.from(shares, ({ moments }) => moments[axis][0] + moments[axis][1]),
  );
  const size = bases.length + (bases.length % 2);
  /** For each pair of cells, the smooth kernels' ohms for two moments and for two outflows. */
  const smooth = new Float64Array(4 * cells * cells);

  function fillStatic(matrix: Float64Array, hz: number): void {
    const omega = 2 * Math.PI * hz;
    const er = complexPermittivity(substrate, hz);
    // The field within the skin adds a reactance equal to a smooth conductor's resistance.
    const surface = complex(surfaceResistance(substrate, hz), surfaceResistance({ ...substrate, roughness: 0 }, hz));
    const [moreEr, lossy] = [er.re - substrate.er, er.im / omega];
    const betaSquared = (omega / SPEED_OF_LIGHT) ** 2 * (1 + TYPICAL_FILLING * (er.re - 1));
    for (let i = 0; i < bases.length; i++) {
      const [re, im, from] = [rowStart(i), rowStart(i) + rowLength(i), triangleStart(i)];
      for (let j = 0; j <= i; j++) {
        const at = from + j;
        matrix[re + j] = surface.re * squares[at] + lossy * elastanceSlope[at];
        matrix[im + j] =
          surface.im * squares[at] +
          omega * (henries[at] + betaSquared * bulge[at]) -
          (elastance[at] + moreEr * elastanceSlope[at]) / omega;
      }
    }
    // A row that only makes their number even stands apart.
    if (size > bases.length) matrix.fill(0, rowStart(size - 1), rowStart(size))[rowStart(size - 1) + size - 1] = 1;
  }

  function tabulateSmooth(table: Float64Array, omega: number): void {
    const [vector, scalar] = [2 * KERNELS.vector, 2 * KERNELS.scalar];
    for (let n = 0, pair = 0; n < cells; n++) {
      for (let m = 0; m <= n; m++, pair++) {
        const at = 4 * (n * cells + m);
        const mirrored = 4 * (m * cells + n);
        smooth[at] = smooth[mirrored] = -omega * lookUp(table, rows[pair], vector + 1);
        smooth[at + 1] = smooth[mirrored + 1] = omega * lookUp(table, rows[pair], vector);
        smooth[at + 2] = smooth[mirrored + 2] = lookUp(table, rows[pair], scalar + 1) / omega;
        smooth[at + 3] = smooth[mirrored + 3] = -lookUp(table, rows[pair], scalar) / omega;
      }
    }
  }

  function addSmooth(matrix: Float64Array): void {
    for (let i = 0, own = 0; i < bases.length; i++) {
      const [re, im] = [rowStart(i), rowStart(i) + rowLength(i)];
      for (const last = own + counts[i]; own < last; own++) {
        const [row, x, y, outflow] = [places[own] * cells, alongX[own], alongY[own], outflows[own]];
        for (let j = 0, other = 0; j <= i; j++) {
          for (const end = other + counts[j]; other < end; other++) {
            const at = 4 * (row + places[other]);
            const moments = x * alongX[other] + y * alongY[other];
            const charges = outflow * outflows[other];
            matrix[re + j] += moments * smooth[at] + charges * smooth[at + 2];
            matrix[im + j] += moments * smooth[at + 1] + charges * smooth[at + 3];
          }
        }
      }
    }
  }

  const posts = bases.flatMap(({ post }, i) => (post ? [{ i, at: post.at, variance: post.radius ** 2 }] : []));
  function addPosts(matrix: Float64Array, table: Float64Array, omega: number): void {
    function add(i: number, j: number, weight: number, row: number, kernel: number): void {
      const lower = Math.max(i, j);
      const at = rowStart(lower) + Math.min(i, j);
      matrix[at] -= weight * omega * lookUp(table, row, 2 * kernel + 1);
      matrix[at + rowLength(lower)] += weight * omega * lookUp(table, row, 2 * kernel);
    }
    for (const post of posts) {
      const toCells = blobs.map((blob) => slab.rowOf(distanceBetween(post, blob)));
      bases.forEach((basis, j) => {
        // The coupling is there both ways, and on the diagonal both fall on one entry.
        const ways = j === post.i ? 2 : 1;
        for (const { cell, outflow } of basis.shares) add(post.i, j, ways * outflow, toCells[cell], KERNELS.postCharge);
      });
      for (const other of posts.filter(({ i }) => i <= post.i))
        add(post.i, other.i, 1, slab.rowOf(distanceBetween(post, other)), KERNELS.postPost);
    }
  }

  return (hz: number, table: Float64Array): Currents[] => {
    const [matrix, omega] = [algebra.matrix(size), 2 * Math.PI * hz];
    fillStatic(matrix, hz);
    tabulateSmooth(table, omega);
    addSmooth(matrix);
    addPosts(matrix, table, omega);
    algebra.factor(matrix, size);
    return driven.map((basis) => solveForUnit(matrix, size, basis));
  };
}
