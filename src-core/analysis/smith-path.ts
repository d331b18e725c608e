import type { Board, Line, Passive, SeriesParts } from '../circuit/circuit.ts';
import { straightLength } from '../circuit/folds.ts';
import { nodesOf, sectionsOf } from '../circuit/sections.ts';
import { electricalOf } from '../circuit/sizes.ts';
import { add, inverse, mix, scale, type Complex } from '../math/complex.ts';
import { spaced } from '../math/numbers.ts';
import type { PartData } from '../parts/model.ts';
import { inputImpedance } from '../rf/two-port.ts';
import { asCalibrated } from './correction.ts';
import { Simulator } from './simulator.ts';

export interface PathStep {
  component: Passive;
  ohms: Complex[];
}

/** A line's curve has this many points, and one more for every few degrees, up to a limit. */
const CURVE = { points: 8, degreesPerPoint: 3, most: 400 };
/** Of a stub's or a part's arc, which may go most of the way round the chart. */
const ARC_POINTS = 48;

/** The impedance along a matching network's board, from the load to the port, with its junctions and its loss. */
export function smithPath(drawn: Board, hz: number, load: Complex, parts: PartData = {}): PathStep[] {
  const board = asCalibrated(drawn);
  const [section] = sectionsOf(board);
  const simulator = new Simulator(board, [hz], parts);
  const steps: PathStep[] = [];
  // The coupling between strips has no one place, and is drawn as a first small step.
  const coupling = simulator.coupling(section)?.at(0);
  let ohms = coupling ? inputImpedance(coupling, load) : load;

  function follow(piece: Line | SeriesParts, from: Complex[]): void {
    const { degrees } = electricalOf(piece, board.substrate, hz);
    const count = Math.min(CURVE.most, CURVE.points + Math.ceil(degrees / CURVE.degreesPerPoint));
    const beyond = (resized?: { length: number; bends: undefined }) =>
      inputImpedance(simulator.through({ ...piece, ...resized }).at(0), ohms);
    // A part's impedance is added a share at a time, which follows a circle of constant resistance.
    const along =
      piece.kind === 'line'
        ? spaced(0, straightLength(piece), count)
            .map((length) => beyond({ length, bends: undefined }))
            .with(-1, beyond())
        : spaced(0, 1, ARC_POINTS).map((share) => mix(ohms, beyond(), share));
    steps.push({ component: piece, ohms: [...from, ...along] });
    ohms = along[along.length - 1];
  }

  follow(section[0] as Line, coupling ? [load] : []);
  for (const node of nodesOf(section)) {
    // A stub's admittance is added a share at a time, which follows a circle of constant conductance.
    let reached = ohms;
    for (const stub of node.stubs) {
      const start = inverse(reached);
      const added = simulator.admittance(stub)[0];
      const arc = spaced(0, 1, ARC_POINTS).map((share) => inverse(add(start, scale(added, share ** 2))));
      steps.push({ component: stub, ohms: arc });
      reached = arc[arc.length - 1];
    }
    // The junction's own small step is drawn as the start of the next line.
    ohms = inputImpedance(simulator.node(node).matrices.at(0), ohms);
    follow(node.towardPort, [reached]);
  }
  return steps;
}
