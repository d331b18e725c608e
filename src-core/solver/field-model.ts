// From a mesh to the scattering matrix of all its ports at any one frequency.
import { add, complex, mul, scale, sub, ZERO, type Complex } from '../math/complex.ts';
import { addMultiple, inverted, type Matrix } from '../math/matrix.ts';
import { least, most } from '../math/numbers.ts';
import { THROUGH } from '../rf/two-port.ts';
import { AXES, lengthOf, type Box, type Span } from './copper.ts';
import { slabOf } from './green.ts';
import { leadCalibration } from './inner-ports.ts';
import type { Kernel } from './kernel.ts';
import type { MeshedCopper } from './meshed.ts';
import { complexPermittivity, currentIn, momentSolver, type Currents } from './moments.ts';
import { calibration } from './ports.ts';

/** The copper solved at one frequency, with Z0 at every port. */
export interface Sample {
  hz: number;
  s: Matrix;
  /** For a unit wave into each port in turn, in units of that wave's own current. */
  currents: Currents[];
}

/** The table of distances reaches this much beyond the farthest two cells, for their own sizes. */
const SPARE_REACH = 1.05;

function farthestIn({ cells, feeds, leads }: MeshedCopper): number {
  const extents = AXES.map((axis) => most(cells.map((box) => box[axis][1])) - least(cells.map((box) => box[axis][0])));
  // A feed's standard is twice its length.
  const ofStandard = ([x, y]: Box) => Math.hypot(2 * lengthOf(x), lengthOf(y));
  return SPARE_REACH * most([Math.hypot(...extents), ...[...feeds, ...leads].map(({ box }) => ofStandard(box))]);
}

export function fieldModel(mesh: MeshedCopper, range: Span, z0: number, kernel: Kernel): (hz: number) => Sample {
  const { cells, bases, copper, feeds, leads, portCount, sizes } = mesh;
  const { substrate } = copper;
  const slab = slabOf(substrate.height, complexPermittivity(substrate, range[0]).re, range, farthestIn(mesh));
  const setting = { substrate, slab, edgeCell: sizes.edge, kernel };
  const drivers = [...bases.keys()].slice(-portCount);
  const solve = momentSolver(mesh, setting, drivers);
  const calibrations = [
    ...feeds.map((feed) => calibration(cells, feed, setting)),
    ...leads.map((lead) => leadCalibration(lead, sizes, setting)),
  ];

  return (hz) => {
    const table = slab.tableAt(hz, complexPermittivity(substrate, hz));
    const runs = solve(hz, table);
    // At each reference plane, the waves in and out with each port driven in turn.
    const waves = drivers.map((driver, port) => {
      const { a, b, c, d } = calibrations.at(port)?.(hz, table) ?? THROUGH;
      return runs.map((currents, run) => {
        const [volts, amps] = [complex(Number(run === port)), currentIn(currents, driver)];
        const [v, i] = [sub(mul(d, volts), mul(b, amps)), scale(sub(mul(a, amps), mul(c, volts)), z0)];
        return { inward: scale(add(v, i), 0.5), outward: scale(sub(v, i), 0.5) };
      });
    });
    // Each column mixes the runs so that a wave enters at one port only.
    const mixes = inverted(waves.map((row) => row.map(({ inward }) => inward)));
    const mixed = (values: Complex[], port: number) =>
      values.reduce((total, value, run) => add(total, mul(value, mixes[run][port])), ZERO);
    const s = waves.map((row) =>
      drivers.map((_, port) =>
        mixed(
          row.map(({ outward }) => outward),
          port,
        ),
      ),
    );
    const currents = drivers.map((_, port) => {
      const total = new Float64Array(runs[0].length);
      runs.forEach((run, n) => addMultiple(total, scale(mixes[n][port], z0), run));
      return total;
    });
    return { hz, s, currents };
  };
}
