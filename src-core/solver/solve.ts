// The whole field solution of some copper: its sweep, the same on a coarser mesh, and its surface current.
import { abs2, add, mul, scale, ZERO, type Complex } from '../math/complex.ts';
import { addMultiple, type Matrix } from '../math/matrix.ts';
import { sum } from '../math/numbers.ts';
import { AXES, lengthOf, type Box, type Copper, type Span } from './copper.ts';
import type { Cores } from './cores.ts';
import { meshed, type MeshedCopper } from './meshed.ts';
import { currentIn } from './moments.ts';
import { isInFeed } from './ports.ts';
import { adaptiveSweep, Interpolation, scatteringAt, sharesAt, type Sweep } from './sweep.ts';

export interface FieldProblem {
  copper: Copper;
  /** The lowest and highest frequency. */
  range: Span;
  z0: number;
  /** Where the current is wanted, with the waves that then enter the ports, given their scattering matrix. */
  pictures: { hz: number; inward: (s: Matrix) => Complex[] }[];
}

export interface FieldSolution {
  range: Span;
  /** What every port of the sweep is referred to. */
  z0: number;
  unknowns: number;
  sweep: Sweep;
  /** Its difference from `sweep` estimates the error. */
  coarser: Sweep;
  cells: Box[];
  /** The peak surface current in each cell, in amperes a metre for a watt that is available at the first port. */
  currents: { hz: number; density: number[] }[];
}

/** That of the second mesh, which has about half the unknowns. */
const COARSER = 0.7;

function densities(
  mesh: MeshedCopper,
  { samples, sweep }: Interpolation,
  hz: number,
  inward: Complex[],
  z0: number,
): number[] {
  const currents = new Float64Array(samples[0].currents[0].length);
  sharesAt(sweep, hz).forEach((share, n) =>
    inward.forEach((wave, port) => addMultiple(currents, mul(share, wave), samples[n].currents[port])),
  );
  const moments = mesh.cells.map(() => [ZERO, ZERO]);
  mesh.bases.forEach(({ shares }, basis) => {
    for (const { cell, moments: own } of shares) {
      for (const axis of AXES)
        moments[cell][axis] = add(moments[cell][axis], scale(currentIn(currents, basis), sum(own[axis])));
    }
  });
  const ampsOfAWatt = Math.sqrt(2 / z0);
  return mesh.cells.map(
    ([x, y], cell) => (ampsOfAWatt * Math.sqrt(sum(moments[cell].map(abs2)))) / (lengthOf(x) * lengthOf(y)),
  );
}

/** On the coarser mesh alone, in about a fifth of the time. It is good enough to correct a board by, and has no estimate of its error. */
export async function draftSolution({ copper, range, z0 }: FieldProblem, cores: Cores): Promise<FieldSolution> {
  const mesh = meshed(copper, range[1], COARSER);
  const { sweep } = await adaptiveSweep(
    cores.open(mesh, range, z0, () => undefined),
    range,
  );
  return { range, z0, unknowns: mesh.bases.length, sweep, coarser: sweep, cells: [], currents: [] };
}

/** Progress counts on this many frequencies, and slows if there are more. The coarser mesh takes the last share. */
const PROGRESS = { usualSamples: 10, coarser: 0.2 };

/** `onProgress` is given a share from 0 to 1. A `fineness` above one is for studies of convergence. */
export async function solveCopper(
  { copper, range, z0, pictures }: FieldProblem,
  cores: Cores,
  onProgress: (share: number) => void = () => undefined,
  fineness = 1,
): Promise<FieldSolution> {
  const [mesh, coarseMesh] = [fineness, COARSER * fineness].map((each) => meshed(copper, range[1], each));
  let solved = 0;
  let repeated = 0;
  const onSolved = () =>
    onProgress(((1 - PROGRESS.coarser) * ++solved) / Math.max(PROGRESS.usualSamples + 1, solved + 1));
  const found = await adaptiveSweep(cores.open(mesh, range, z0, onSolved), range);
  const { sweep } = found;

  const onRepeated = () => onProgress(1 - PROGRESS.coarser * (1 - ++repeated / solved));
  const coarser = new Interpolation();
  for (const sample of await cores.open(coarseMesh, range, z0, onRepeated)(sweep.map(({ hz }) => hz)))
    coarser.take(sample);

  const isOnBoard = (_: unknown, cell: number) => !mesh.feeds.some((feed) => isInFeed(mesh.cells[cell], feed));
  const currents = pictures.map(({ hz, inward }) => ({
    hz,
    density: densities(mesh, found, hz, inward(scatteringAt(sweep, hz)), z0).filter(isOnBoard),
  }));
  return {
    range,
    z0,
    unknowns: mesh.bases.length,
    sweep,
    coarser: coarser.sweep,
    cells: mesh.cells.filter(isOnBoard),
    currents,
  };
}
