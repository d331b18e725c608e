// The parts of the moment matrix that do not change with frequency, and that hold its singularities.
import { postInductance } from '../microstrip/mutual.ts';
import { thinEquivalent } from '../microstrip/quasi-static.ts';
import type { Substrate } from '../microstrip/substrate.ts';
import { widened, type Mesh } from './basis.ts';
import { AXES, boxOf, lengthOf, middleOf, otherAxis, type Axis, type Box } from './copper.ts';
import { capacitiveKernel, inductiveKernel, meansOver, resistiveKernel } from './gaussians.ts';
import { triangleStart, type System } from './kernel.ts';

/** Uniform cells cannot hold the peak of charge at an edge. A strip then acts as if each edge were this share of its cell further in. */
const EDGE_RETREAT = 0.11;
/** In heights: the allowance for thickness barely changes with a strip's width, and is taken for this one. */
const TYPICAL_WIDTH = 1;
const ER_STEP = 1e-4;

/** For each basis function, its weights on some boxes. */
type Weights = { box: number; weight: number }[][];

/** Adds Wᵀ K W to a triangle. */
function addProjected(triangle: Float32Array, kernel: Float32Array, weights: Weights): void {
  const boxes = Math.round(Math.sqrt(kernel.length));
  const places = Int32Array.from(weights.flat(), ({ box }) => box);
  const values = Float64Array.from(weights.flat(), ({ weight }) => weight);
  const counts = Int32Array.from(weights, ({ length }) => length);
  const row = new Float64Array(boxes);
  weights.forEach((own, i) => {
    if (!own.length) return;
    row.fill(0);
    for (const { box, weight } of own) for (let n = 0; n < boxes; n++) row[n] += weight * kernel[box * boxes + n];
    for (let j = 0, at = 0, entry = triangleStart(i); j <= i; j++, entry++) {
      let total = 0;
      for (const end = at + counts[j]; at < end; at++) total += values[at] * row[places[at]];
      triangle[entry] += total;
    }
  });
}

const halvesOf = (box: Box, axis: Axis): Box[] => [
  boxOf(axis, [box[axis][0], middleOf(box[axis])], box[otherAxis(axis)]),
  boxOf(axis, [middleOf(box[axis]), box[axis][1]], box[otherAxis(axis)]),
];

/** The loss at a square edge is that of a thin one stopped this many times short of its thickness (Lewin 1984). */
const STOPPING_RATIO = 290;

/** What the peak of current in a cell at an edge dissipates, as a share more than the same current spread evenly. */
const edgeLoss = (across: number, copper: number): number =>
  Math.max(0, Math.log((STOPPING_RATIO * across) / copper) / 4 - 1);

/** In metres: a moment under this is rounding error. */
const NO_MOMENT = 1e-12;

/** `edgeCell` is the usual width of a cell at an edge. */
export function fillStatics(system: System, mesh: Mesh, { er, height, copper }: Substrate, edgeCell: number): void {
  const { bases } = mesh;
  const { henries, bulge, squares, elastance, elastanceSlope } = system;
  // Thick copper acts as a wider strip. For the charge less so, since its flanks are in air and not in the laminate.
  const flank = ((thinEquivalent(TYPICAL_WIDTH, copper / height, 1) - TYPICAL_WIDTH) * height) / 2;
  const [forCurrent, forCharge] = [flank, (2 * flank) / (1 + er)].map((more) =>
    widened(mesh, (across) => more + EDGE_RETREAT * (more + Math.min(across, edgeCell))),
  );

  const potential = capacitiveKernel(height, er);
  const slope = capacitiveKernel(height, er + ER_STEP).map((weight, k) => (weight - potential[k]) / ER_STEP);
  meansOver(forCharge, height, [potential, slope], [elastance, elastanceSlope]);

  const [inductive, resistive] = [0, 1].map(() => new Float32Array((2 * mesh.cells.length) ** 2));
  for (const axis of AXES) {
    const moments = bases.map(({ shares }) =>
      shares
        .flatMap(({ cell, moments: own }) => own[axis].map((weight, half) => ({ box: 2 * cell + half, weight })))
        .filter(({ weight }) => Math.abs(weight) > NO_MOMENT),
    );
    const halves = forCurrent.flatMap((box) => halvesOf(box, axis));
    meansOver(halves, height, [inductiveKernel(height), resistiveKernel(height)], [inductive, resistive]);
    addProjected(henries, inductive, moments);
    const means = bases.map(({ shares }) =>
      shares.flatMap(({ cell, moments: own }) => {
        const weight = (middleOf(own[axis]) * lengthOf(mesh.cells[cell][axis])) / Math.sqrt(12);
        return Math.abs(middleOf(own[axis])) > NO_MOMENT
          ? [0, 1].map((half) => ({ box: 2 * cell + half, weight }))
          : [];
      }),
    );
    addProjected(bulge, inductive, means);
    if (!copper) continue;
    halves.forEach((half, n) => {
      const [across, drawn] = [half, mesh.cells[n >> 1]].map((box) => lengthOf(box[otherAxis(axis)]));
      if (across > drawn)
        resistive[n * halves.length + n] += edgeLoss(drawn, copper) / 2 / (lengthOf(half[axis]) * across);
    });
    addProjected(squares, resistive, moments);
  }

  bases.forEach(({ post }, i) => {
    for (let j = 0; post && j <= i; j++) {
      const other = bases[j].post;
      if (other?.kind !== post.kind) continue;
      const distance = Math.hypot(post.at[0] - other.at[0], post.at[1] - other.at[1]);
      henries[triangleStart(i) + j] += postInductance(Math.max(distance, post.radius, other.radius), height);
    }
  });
}
