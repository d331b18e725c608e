// A board's field-solved copper with its chip parts and its transistor put on.
import { geometryOf } from '../artwork/geometry.ts';
import type { Board } from '../circuit/circuit.ts';
import { landOf, partMatrix, withStandIn, type Part } from '../circuit/parts.ts';
import { add, complex, scale, sub, type Complex } from '../math/complex.ts';
import type { Matrix } from '../math/matrix.ts';
import { microstrip } from '../microstrip/line.ts';
import type { TwoPort } from '../rf/two-port.ts';
import {
  endedIn,
  entering,
  joined,
  totalCurrent,
  twoPortBetween,
  twoPortOn,
  wavesUnder,
} from '../solver/connections.ts';
import type { Condition } from '../solver/connections.ts';
import { deviceDataOf, type ModelData } from './board-model.ts';
import { chipPartsOf, copperOf } from './field-copper.ts';
import { mountedTransistor } from './transistor.ts';

/** What a board does at one frequency, or a difference between two accounts of that. */
export interface Networks {
  s: TwoPort;
  /** Of an amplifier: its input and its output, each from the connector at port 1 to the transistor. */
  sections?: TwoPort[];
  /** The impedance from the transistor's common lead to the ground plane, where that has vias. */
  ground?: Complex;
}

export interface Assembly {
  portCount: number;
  /** From the scattering matrix of all the copper's ports. */
  networks(hz: number, s: Matrix): Networks;
  /** The waves into all those ports when the source drives the board, and it ends in `load`. */
  inward(hz: number, s: Matrix, load: Complex): Complex[];
}

const [SOURCE, LOAD, GATE, DRAIN] = [0, 1, 2, 3];

/** The solver has the pads, and so a vendor's capacitance to ground is left out. */
function bridgingOhms(part: Part, { substrate }: Board, data: ModelData): (hz: number) => Complex {
  const { gap, padWidth } = landOf(part);
  const line = microstrip(padWidth, substrate);
  // The solver's own current across the gap has inductance, which a library's part or a vendor's has already.
  const counted = part.kind === 'chip' || part.kind === 'vendor-capacitor' ? gap : 0;
  return (hz) => {
    const { ohms, beta } = line(hz);
    return sub(
      partMatrix(withStandIn(part, hz, data.parts ?? {}), hz, data.parts ?? {}).b,
      complex(0, ohms * beta * counted),
    );
  };
}

export function assemblyOf(board: Board, data: ModelData): Assembly {
  const [geometry, { z0 }] = [geometryOf(board), data];
  const { mount } = copperOf(board, geometry);
  const commons = mount?.commons.map((_, n) => DRAIN + 1 + n) ?? [];
  const firstGap = (mount ? DRAIN : LOAD) + 1 + commons.length;
  const chips = chipPartsOf(geometry).map(({ part }) => bridgingOhms(part, board, data));
  const ofChips = (hz: number) => chips.map((ohms, n) => endedIn(firstGap + n, scale(ohms(hz), 1 / z0)));
  const ofTransistor = (hz: number): Condition[] =>
    mount ? twoPortOn(mountedTransistor(deviceDataOf(data), hz, z0), [GATE, DRAIN], commons) : [];

  /** With Z0 in the transistor's place. */
  function aroundTransistor(s: Matrix, parts: Condition[]): Omit<Networks, 's'> {
    const outer = [SOURCE, LOAD, GATE, DRAIN].map(entering);
    const waves = wavesUnder(s, [
      ...outer,
      ...(commons.length ? [totalCurrent(commons), ...joined(commons)] : []),
      ...parts,
    ]);
    const sections = [twoPortBetween(waves, SOURCE, GATE), twoPortBetween(waves, LOAD, DRAIN)];
    if (!commons.length) return { sections };
    const { inward, outward } = waves(outer.length);
    return { sections, ground: scale(add(inward[commons[0]], outward[commons[0]]), z0) };
  }

  return {
    portCount: firstGap + chips.length,
    networks(hz, s) {
      const parts = ofChips(hz);
      const waves = wavesUnder(s, [entering(SOURCE), entering(LOAD), ...ofTransistor(hz), ...parts]);
      return { s: twoPortBetween(waves, SOURCE, LOAD), ...(mount && aroundTransistor(s, parts)) };
    },
    inward(hz, s, load) {
      const ends = [entering(SOURCE), endedIn(LOAD, scale(load, 1 / z0))];
      return wavesUnder(s, [...ends, ...ofTransistor(hz), ...ofChips(hz)])(SOURCE).inward;
    },
  };
}
