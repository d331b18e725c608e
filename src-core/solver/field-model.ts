// From copper to a mesh, and from that to its two-port at any one frequency.
import { add, complex, inverse, mul, scale, sub, type Complex } from '../math/complex.ts';
import { best, least, most, SPEED_OF_LIGHT } from '../math/numbers.ts';
import { giveUp, refuse } from '../outcome.ts';
import type { TwoPort } from '../rf/two-port.ts';
import { formatLength } from '../units/format.ts';
import { postInto, rooftopsOf, type Basis, type Mesh } from './basis.ts';
import type { Algebra } from './cholesky.ts';
import {
  AXES,
  edgesOf,
  overlapOf,
  rectanglesOf,
  SAME_PLACE,
  tilingOf,
  type Box,
  type Copper,
  type Point,
  type Span,
} from './copper.ts';
import { slabOf } from './green.ts';
import { cellsOf, type MeshSizes } from './mesh.ts';
import { complexPermittivity, currentIn, momentSolver } from './moments.ts';
import { calibration, drivingPost, feedsOf, isInFeed, type Feed } from './ports.ts';

/** At a fineness of one: an edge cell and a line's reach in substrate heights, and the cells in the shortest wavelength. */
const DENSITY = { edge: 1 / 6, reach: 0.8, aWavelength: 18 };

/** Time grows with the cube of their number, and memory with its square. */
export const MOST_UNKNOWNS = 4000;

export interface MeshedCopper extends Mesh {
  copper: Copper;
  feeds: Feed[];
  sizes: MeshSizes;
}

const corners = ([[x0, x1], [y0, y1]]: Box): Point[] => [
  [x0, y0],
  [x1, y0],
  [x1, y1],
  [x0, y1],
];

const gapBetween = (box: Box, point: Point): number =>
  Math.hypot(...AXES.map((axis) => Math.max(0, box[axis][0] - point[axis], point[axis] - box[axis][1])));

/** Four wires on a circle, each with a quarter of its radius, have the inductance of the tube. */
function viaPosts({ x, y, diameter }: Copper['vias'][number], cells: Box[]): Basis[] {
  const offset = diameter / 2 / Math.SQRT2;
  return corners([
    [x - offset, x + offset],
    [y - offset, y + offset],
  ]).flatMap((at) => {
    const nearest = best(cells, (cell) => -gapBetween(cell, at));
    const shares = [{ cell: cells.indexOf(nearest), share: 1 }];
    return gapBetween(nearest, at) < offset ? [postInto({ at, radius: diameter / 8 }, shares)] : [];
  });
}

function checkPorts({ polygons, substrate }: Copper, feeds: Feed[]): void {
  const rectangles = rectanglesOf(tilingOf(polygons, substrate.height));
  feeds.forEach(({ box, plane }, n) => {
    const port = `the ${n ? 'load' : 'source'} port, at x = ${formatLength(plane)}`;
    const abreast = rectangles.filter(([, y]) => overlapOf(y, box[1]) > SAME_PLACE);
    const reaches = abreast.map(([x]) => overlapOf(x, box[0]));
    if (most(reaches) > SAME_PLACE) refuse(`there is copper beyond ${port}, where its line is to run on`);
    if (most(reaches) < -SAME_PLACE) refuse(`no copper reaches ${port}`);
  });
}

function checkCount(unknowns: number, isExact: boolean): void {
  if (unknowns <= MOST_UNKNOWNS) return;
  const count = `${isExact ? '' : 'at least '}${Math.round(unknowns)} unknowns`;
  giveUp(
    `this copper needs ${count}, and the field solver takes ${MOST_UNKNOWNS}: it has too many corners or vias, or is too many wavelengths long`,
  );
}

/** `fineness` divides the size of every cell. The last two basis functions drive the ports. */
export function meshed(copper: Copper, topHz: number, fineness: number): MeshedCopper {
  const { height, er } = copper.substrate;
  // Each corner brings several unknowns, so a great many are refused before any work is done.
  checkCount(copper.polygons.flat().length + 4 * copper.vias.length, false);
  const feeds = feedsOf(copper);
  checkPorts(copper, feeds);
  const sizes = {
    edge: (DENSITY.edge * height) / fineness,
    reach: DENSITY.reach * height * fineness,
    longest: SPEED_OF_LIGHT / (topHz * Math.sqrt(er) * DENSITY.aWavelength * fineness),
  };
  const tiling = tilingOf([...copper.polygons, ...feeds.map(({ box }) => corners(box))], height);
  const outline = edgesOf(tiling).reduce((total, { extent }) => total + extent[1] - extent[0], 0);
  checkCount(outline / sizes.longest, false);
  const cells = cellsOf(
    tiling,
    copper.vias,
    feeds.map(({ plane, box }) => ({ x: plane, span: box[1] })),
    sizes,
  );
  checkCount(cells.length, false);
  const bases = [
    ...rooftopsOf(cells),
    ...copper.vias.flatMap((via) => viaPosts(via, cells)),
    ...feeds.map((feed) => drivingPost(cells, feed)),
  ];
  checkCount(bases.length, true);
  return { cells, bases, copper, feeds, sizes };
}

export interface FieldSolution {
  s: TwoPort;
  /** For a unit wave into each port in turn: the current of every basis function, in units of that wave's own. */
  currents: Complex[][];
}

export function fieldModel(
  mesh: MeshedCopper,
  range: Span,
  z0: number,
  algebra: Algebra,
): (hz: number) => FieldSolution {
  const { cells, bases, copper, feeds, sizes } = mesh;
  const { substrate } = copper;
  const extents = (boxes: Box[]) =>
    AXES.map((axis) => most(boxes.map((box) => box[axis][1])) - least(boxes.map((box) => box[axis][0])));
  // A feed's standard is twice its length.
  const farthest = most([
    Math.hypot(...extents(cells)),
    ...feeds.map((feed) => 2 * Math.hypot(...extents(cells.filter((cell) => isInFeed(cell, feed))))),
  ]);
  const slab = slabOf(substrate.height, complexPermittivity(substrate, range[0]).re, range, farthest);
  const setting = { substrate, slab, edgeCell: sizes.edge, algebra };
  const posts = [bases.length - 2, bases.length - 1];
  const solve = momentSolver(mesh, setting, posts);
  const calibrations = feeds.map((feed) => calibration(cells, feed, setting));

  return (hz) => {
    const table = slab.tableAt(hz, complexPermittivity(substrate, hz));
    const driven = solve(hz, table);
    // At each reference plane, the waves in and out with each post driven in turn.
    const waves = calibrations.map((calibrate, port) => {
      const { a, b, c, d } = calibrate(hz, table);
      return driven.map((currents, run) => {
        const [volts, amps] = [complex(Number(run === port)), currentIn(currents, posts[port])];
        const [v, i] = [sub(mul(d, volts), mul(b, amps)), scale(sub(mul(a, amps), mul(c, volts)), z0)];
        return { inward: scale(add(v, i), 0.5), outward: scale(sub(v, i), 0.5) };
      });
    });
    const [[p, q], [r, t]] = waves.map((runs) => runs.map(({ inward }) => inward));
    const over = inverse(sub(mul(p, t), mul(q, r)));
    // The two runs, mixed so that a wave enters at one port only.
    const mixes = [
      [t, scale(r, -1)],
      [scale(q, -1), p],
    ].map((mix) => mix.map((share) => mul(share, over)));
    const mixed = (port: number, [first, second]: Complex[]) =>
      add(mul(mixes[port][0], first), mul(mixes[port][1], second));
    const [[s11, s12], [s21, s22]] = waves.map((runs) =>
      [0, 1].map((port) =>
        mixed(
          port,
          runs.map(({ outward }) => outward),
        ),
      ),
    );
    const currents = [0, 1].map((port) =>
      bases.map((_, n) =>
        scale(
          mixed(
            port,
            driven.map((run) => currentIn(run, n)),
          ),
          z0,
        ),
      ),
    );
    return { s: { s11, s12, s21, s22 }, currents };
  };
}
