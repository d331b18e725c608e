// A board's field-solved copper with its chip parts and its transistor put on.
import { geometryOf } from '../artwork/geometry.ts';
import { deviceOf, holdsGap, type Board, type SeriesParts } from '../circuit/circuit.ts';
import { landOf, partImpedance, withStandIn } from '../circuit/parts.ts';
import { sectionsOf } from '../circuit/sections.ts';
import { complex, scale, sub, ZERO, type Complex } from '../math/complex.ts';
import type { Matrix } from '../math/matrix.ts';
import { microstrip, type LineConstants } from '../microstrip/line.ts';
import { madePassive, type TwoPort } from '../rf/two-port.ts';
import { endedIn, entering, twoPortBetween, twoPortOn, wavesUnder } from '../solver/connections.ts';
import type { Condition } from '../solver/connections.ts';
import { transistorDataOf, type ModelData } from './board-model.ts';
import { chipPartsOf } from './field-copper.ts';
import { Simulator } from './simulator.ts';
import { mountedTransistor } from './transistor.ts';

/** What a board does at one frequency. */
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

const SOURCE = 0;
const LOAD = 1;
const GATE = 2;
const DRAIN = 3;

/**
 * Each part means here what it does in the circuit model, so that the two differ by the copper alone. Where a part
 * stands for its gap, the inductance of the solver's own current across that is taken out.
 */
function chipConditions(
  board: Board,
  firstPort: number,
  { z0, parts: data = {} }: ModelData,
): (hz: number) => Condition[] {
  const placed = chipPartsOf(geometryOf(board));
  const conditions = placed.map(({ part, component }, n) => {
    const series = board.components.find((each): each is SeriesParts => each.id === component && each.kind === 'parts');
    const { gap, padWidth } = landOf(part);
    const [ownLine, sharedLine] = [padWidth, series?.width ?? padWidth].map((width) =>
      microstrip(width, board.substrate),
    );
    const reactance = ({ ohms, beta }: LineConstants) => complex(0, (ohms * beta * gap) / z0);
    const alongLine =
      series && !holdsGap(series) ? [...placed.keys()].filter((m) => placed[m].component === component) : [];
    return (hz: number): Condition => {
      const own = scale(partImpedance(withStandIn(part, hz, data), hz, data), 1 / z0);
      return [
        ...endedIn(firstPort + n, series || part.kind === 'chip' ? sub(own, reactance(ownLine(hz))) : own),
        ...alongLine.map((m) => ({ port: firstPort + m, volts: ZERO, amps: reactance(sharedLine(hz)) })),
      ];
    };
  });
  return (hz) => conditions.map((at) => at(hz));
}

export function assemblyOf(board: Board, data: ModelData): Assembly {
  const device = deviceOf(board);
  const { z0 } = data;
  const firstGap = 1 + (device ? DRAIN : LOAD);
  const ofChips = chipConditions(board, firstGap, data);
  /** Its ground is the circuit model's: the current that closes that loop runs inside the package, where the solver has none. */
  function ofTransistor(hz: number): Condition[] {
    if (!device) return [];
    const ground = new Simulator(board, [hz], {}).ground(device, sectionsOf(board)[0][0].width)?.[0];
    return twoPortOn(mountedTransistor(transistorDataOf(data), hz, ground), [GATE, DRAIN]);
  }

  return {
    portCount: firstGap + chipPartsOf(geometryOf(board)).length,
    networks(hz, s) {
      const parts = ofChips(hz);
      const whole = twoPortBetween(
        wavesUnder(s, [entering(SOURCE), entering(LOAD), ...ofTransistor(hz), ...parts]),
        SOURCE,
        LOAD,
      );
      if (!device) return { s: madePassive(whole) };
      const waves = wavesUnder(s, [...[SOURCE, LOAD, GATE, DRAIN].map(entering), ...parts]);
      return {
        s: whole,
        sections: [twoPortBetween(waves, SOURCE, GATE), twoPortBetween(waves, LOAD, DRAIN)].map(madePassive),
      };
    },
    inward(hz, s, load) {
      const ends = [entering(SOURCE), endedIn(LOAD, scale(load, 1 / z0))];
      return wavesUnder(s, [...ends, ...ofTransistor(hz), ...ofChips(hz)])(SOURCE).inward;
    },
  };
}
