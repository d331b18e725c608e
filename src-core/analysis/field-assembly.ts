// A board's field-solved copper with its chip parts and its transistor put on.
import { geometryOf } from '../artwork/geometry.ts';
import { deviceOf, type Board } from '../circuit/circuit.ts';
import { landOf, partMatrix, withStandIn, type Part } from '../circuit/parts.ts';
import { sectionsOf } from '../circuit/sections.ts';
import { complex, scale, sub, type Complex } from '../math/complex.ts';
import type { Matrix } from '../math/matrix.ts';
import { microstrip } from '../microstrip/line.ts';
import { madePassive, type TwoPort } from '../rf/two-port.ts';
import {
  endedIn,
  entering,
  twoPortBetween,
  twoPortOn,
  wavesUnder,
} from '../solver/connections.ts';
import type { Condition } from '../solver/connections.ts';
import { deviceDataOf, type ModelData } from './board-model.ts';
import { chipPartsOf } from './field-copper.ts';
import { Simulator } from './simulator.ts';
import { mountedTransistor } from './transistor.ts';

/** What a board does at one frequency, or a difference between two accounts of that. */
export interface Networks {
  s: TwoPort;
  /** Of an amplifier: its input and its output, each from the connector at port 1 to the transistor. */
  sections?: TwoPort[];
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
  const [device, { z0 }] = [deviceOf(board), data];
  const firstGap = 1 + (device ? DRAIN : LOAD);
  const chips = chipPartsOf(geometryOf(board)).map(({ part }) => bridgingOhms(part, board, data));
  const ofChips = (hz: number) => chips.map((ohms, n) => endedIn(firstGap + n, scale(ohms(hz), 1 / z0)));
  /** Its ground is the circuit model's: the current that closes that loop runs inside the package, where the solver has none. */
  function ofTransistor(hz: number): Condition[] {
    if (!device) return [];
    const ground = new Simulator(board, [hz], {}).ground(device, sectionsOf(board)[0][0].width)?.[0];
    return twoPortOn(mountedTransistor(deviceDataOf(data), hz, z0, ground), [GATE, DRAIN]);
  }

  return {
    portCount: firstGap + chips.length,
    networks(hz, s) {
      const parts = ofChips(hz);
      const whole = twoPortBetween(wavesUnder(s, [entering(SOURCE), entering(LOAD), ...ofTransistor(hz), ...parts]), SOURCE, LOAD);
      if (!device) return { s: madePassive(whole) };
      const waves = wavesUnder(s, [...[SOURCE, LOAD, GATE, DRAIN].map(entering), ...parts]);
      return { s: whole, sections: [twoPortBetween(waves, SOURCE, GATE), twoPortBetween(waves, LOAD, DRAIN)].map(madePassive) };
    },
    inward(hz, s, load) {
      const ends = [entering(SOURCE), endedIn(LOAD, scale(load, 1 / z0))];
      return wavesUnder(s, [...ends, ...ofTransistor(hz), ...ofChips(hz)])(SOURCE).inward;
    },
  };
}
