// From a mesh to the scattering matrix of all its ports at any one frequency.
import { add, complex, mul, scale, sub, type Complex } from '../math/complex.ts';
import { addMultiple, inverted, product, type Matrix } from '../math/matrix.ts';
import { least, most } from '../math/numbers.ts';
import { microstrip } from '../microstrip/line.ts';
import { THROUGH, transmissionLine, type Abcd } from '../rf/two-port.ts';
import { AXES, lengthOf, type Span } from './copper.ts';
import { slabOf } from './green.ts';
import type { Kernel } from './kernel.ts';
import type { MeshedCopper } from './meshed.ts';
import { complexPermittivity, currentIn, momentSolver, type Currents, type Setting } from './moments.ts';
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

function farthestIn({ cells, feeds, fixture }: MeshedCopper): number {
  const extents = AXES.map((axis) => most(cells.map((box) => box[axis][1])) - least(cells.map((box) => box[axis][0])));
  // A feed's standard is twice its length.
  const ofStandards = feeds.map(({ box: [x, y] }) => Math.hypot(2 * lengthOf(x), lengthOf(y)));
  return SPARE_REACH * most([Math.hypot(...extents), ...ofStandards, fixture ? farthestIn(fixture) : 0]);
}

/** A port's voltage, and the current that enters the copper there, with each port driven in turn. */
type PortState = [volts: Complex[], amps: Complex[]];

/** At the far end of a reciprocal two-port, from its near end. */
const beyond = ({ a, b, c, d }: Abcd, [volts, amps]: PortState): PortState => [
  volts.map((v, run) => sub(mul(d, v), mul(b, amps[run]))),
  volts.map((v, run) => sub(mul(a, amps[run]), mul(c, v))),
];

type Driver = (hz: number, table: Float64Array) => { runs: Currents[]; states: PortState[] };

/** The source and the load are at their reference planes, and any other port at its basis function. */
function driverOf(mesh: MeshedCopper, setting: Setting): Driver {
  const drivers = [...mesh.bases.keys()].slice(-mesh.portCount);
  const solve = momentSolver(mesh, setting, drivers);
  const calibrations = mesh.feeds.map((feed) => calibration(mesh.cells, feed, setting));
  return (hz, table) => {
    const runs = solve(hz, table);
    const states = drivers.map((driver, port) =>
      beyond(calibrations.at(port)?.(hz, table) ?? THROUGH, [
        runs.map((_, run) => complex(Number(run === port))),
        runs.map((currents) => currentIn(currents, driver)),
      ]),
    );
    return { runs, states };
  };
}

/**
 * A transistor's data holds the fringes of its fixture's two line ends and the coupling between them, and knows nothing
 * of the posts that drive its leads here. So the fixture is solved too, and what it has beyond two ideal lines is taken off.
 */
function fixtureRemoval(fixture: MeshedCopper, setting: Setting) {
  const drive = driverOf(fixture, setting);
  const { ports, mount } = fixture.copper;
  const lines = ports.map(({ x, width }, n) => ({
    length: Math.abs(x - (mount?.leads[n].x ?? x)),
    constants: microstrip(width, setting.substrate),
  }));
  // These settle the fixture's whole state.
  const settling = (inner: PortState[]) => [...inner.slice(0, 2).flat(), ...inner.slice(2).map(([, amps]) => amps)];
  return (hz: number, table: Float64Array, inner: PortState[]): PortState[] => {
    const { states } = drive(hz, table);
    const mixes = product(inverted(settling(states.slice(2))), settling(inner));
    const atPlanes = product(states.slice(0, 2).flat(), mixes);
    const leads = lines.map(({ length, constants }, n): PortState => {
      const { ohms, beta, alpha } = constants(hz);
      const [volts, onward] = beyond(transmissionLine(ohms, beta * length, alpha * length), [
        atPlanes[2 * n],
        atPlanes[2 * n + 1],
      ]);
      return [volts, onward.map((amps) => scale(amps, -1))];
    });
    const commons = inner.slice(2).map(([volts, amps], n): PortState => {
      const [inFixture] = product([states[4 + n][0]], mixes);
      return [volts.map((each, run) => sub(each, inFixture[run])), amps];
    });
    return [...leads, ...commons];
  };
}

export function fieldModel(mesh: MeshedCopper, range: Span, z0: number, kernel: Kernel): (hz: number) => Sample {
  const { substrate } = mesh.copper;
  const slab = slabOf(substrate.height, complexPermittivity(substrate, range[0]).re, range, farthestIn(mesh));
  const setting = { substrate, slab, edgeCell: mesh.sizes.edge, kernel };
  const drive = driverOf(mesh, setting);
  const atLeads = mesh.fixture && fixtureRemoval(mesh.fixture, setting);
  const leadCount = 2 + (mesh.copper.mount?.commons?.length ?? 0);

  return (hz) => {
    const table = slab.tableAt(hz, complexPermittivity(substrate, hz));
    const { runs, states } = drive(hz, table);
    if (atLeads) states.splice(2, leadCount, ...atLeads(hz, table, states.slice(2, 2 + leadCount)));
    const [inward, outward] = [z0, -z0].map((ohms) =>
      states.map(([volts, amps]) => volts.map((v, run) => scale(add(v, scale(amps[run], ohms)), 0.5))),
    );
    // Each column mixes the runs so that a wave enters at one port only.
    const mixes = inverted(inward);
    const currents = states.map((_, port) => {
      const total = new Float64Array(runs[0].length);
      runs.forEach((run, n) => addMultiple(total, scale(mixes[n][port], z0), run));
      return total;
    });
    return { hz, s: product(outward, mixes), currents };
  };
}
