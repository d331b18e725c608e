// The method of moments on one mesh: Galerkin's matrix of the mixed-potential integral equation, filled and solved.
import { complex, type Complex } from '../math/complex.ts';
import { SPEED_OF_LIGHT, sum } from '../math/numbers.ts';
import { permittivity } from '../microstrip/dielectric.ts';
import { surfaceResistance } from '../microstrip/line.ts';
import type { Substrate } from '../microstrip/substrate.ts';
import type { Mesh } from './basis.ts';
import { lengthOf, middleOf, type Point } from './copper.ts';
import { cubicFrom, KERNELS, lookUp, type Slab } from './green.ts';
import { evenSize, newSystem, SMOOTH_ROW, STATIC_PARTS, type Kernel, type System } from './kernel.ts';
import { fillStatics } from './statics.ts';
import { entryAt, IMAGINARY, solveForUnit } from './triangle.ts';

/** What all the meshes of one problem share. */
export interface Setting {
  substrate: Substrate;
  slab: Slab;
  edgeCell: number;
  kernel: Kernel;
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

const blobsOf = ({ cells }: Mesh): Blob[] =>
  cells.map(([x, y]) => ({ at: [middleOf(x), middleOf(y)], variance: (lengthOf(x) ** 2 + lengthOf(y) ** 2) / 12 }));

function describeMesh(system: System, mesh: Mesh, slab: Slab): void {
  const { places, cells } = system;
  blobsOf(mesh).forEach((blob, n, all) => {
    for (let m = 0; m <= n; m++)
      places[n * cells + m] = places[m * cells + n] = slab.rowOf(distanceBetween(blob, all[m]));
  });
  let count = 0;
  mesh.bases.forEach(({ shares }, n) => {
    for (const { cell, moments, outflow } of shares) {
      system.shareCells[count] = cell;
      system.shareWeights.set([sum(moments[0]), sum(moments[1]), outflow], 3 * count++);
    }
    system.shareEnds[n] = count;
  });
}

function describeFrequency(system: System, { substrate, slab }: Setting, hz: number, table: Float64Array): void {
  const omega = 2 * Math.PI * hz;
  const er = complexPermittivity(substrate, hz);
  const betaSquared = (omega / SPEED_OF_LIGHT) ** 2 * (1 + TYPICAL_FILLING * (er.re - 1));
  const ohms = {
    henries: [0, omega],
    bulge: [0, omega * betaSquared],
    // The skin's reactance is left out, as in the line equations, with which a laminate's design εr is measured.
    squares: [surfaceResistance(substrate, hz), 0],
    elastance: [0, -1 / omega],
    elastanceSlope: [er.im / omega, (substrate.er - er.re) / omega],
  };
  system.multipliers.set(STATIC_PARTS.flatMap((part) => ohms[part]));
  for (let row = 0; row < slab.rows; row++) {
    const timesJ = (kernel: number, factor: number) => {
      const [re, im] = [0, 1].map((part) => cubicFrom(table, row, 2 * kernel + part));
      return re.flatMap((_, power) => [-factor * im[power], factor * re[power]]);
    };
    system.smooth.set([...timesJ(KERNELS.vector, omega), ...timesJ(KERNELS.scalar, -1 / omega)], row * SMOOTH_ROW);
  }
}

/** Gives what adds to a filled matrix the posts' smooth coupling with each other and with every charge. */
function postCoupling(mesh: Mesh, slab: Slab): (matrix: Float64Array, table: Float64Array, omega: number) => void {
  const blobs = blobsOf(mesh);
  const posts = mesh.bases.flatMap(({ post }, i) => (post ? [{ i, at: post.at, variance: post.radius ** 2 }] : []));
  const toCells = posts.map((post) => blobs.map((blob) => slab.rowOf(distanceBetween(post, blob))));
  return (matrix, table, omega) => {
    const henriesAt = (place: number, kernel: number) =>
      complex(lookUp(table, place, 2 * kernel), lookUp(table, place, 2 * kernel + 1));
    function add(i: number, j: number, weight: number, henries: Complex): void {
      const at = entryAt(Math.max(i, j), Math.min(i, j));
      matrix[at] -= weight * omega * henries.im;
      matrix[at + IMAGINARY] += weight * omega * henries.re;
    }
    posts.forEach((post, n) => {
      const withCells = toCells[n].map((place) => henriesAt(place, KERNELS.postCharge));
      mesh.bases.forEach(({ shares }, j) => {
        // The coupling is there both ways, and on the diagonal both fall on one entry.
        const ways = j === post.i ? 2 : 1;
        for (const { cell, outflow } of shares) add(post.i, j, ways * outflow, withCells[cell]);
      });
      for (const other of posts.slice(0, n + 1)) {
        add(post.i, other.i, 1, henriesAt(slab.rowOf(distanceBetween(post, other)), KERNELS.postPost));
      }
    });
  };
}

/** Gives, at a frequency and from that frequency's table, the currents for one volt in each of the `driven` basis functions. */
export function momentSolver(
  mesh: Mesh,
  setting: Setting,
  driven: number[],
): (hz: number, table: Float64Array) => Currents[] {
  const { substrate, slab, edgeCell, kernel } = setting;
  const unknowns = mesh.bases.length;
  const shares = sum(mesh.bases.map((basis) => basis.shares.length));
  const [system, routines] = newSystem({ unknowns, cells: mesh.cells.length, shares, rows: slab.rows }, kernel);
  fillStatics(system, mesh, substrate, edgeCell);
  describeMesh(system, mesh, slab);
  const addPosts = postCoupling(mesh, slab);
  const { matrix } = system;
  const size = evenSize(unknowns);
  return (hz, table) => {
    describeFrequency(system, setting, hz, table);
    routines.fill(system);
    addPosts(matrix, table, 2 * Math.PI * hz);
    // A row that only makes their number even stands apart: its other entries are zero, and factoring leaves them so.
    if (size > unknowns) matrix[entryAt(unknowns, unknowns)] = 1;
    routines.factor(matrix, size);
    return driven.map((basis) => solveForUnit(matrix, size, basis));
  };
}
