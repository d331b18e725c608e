// A board's field-solved copper with its chip parts and its transistor put on.
import { geometryOf } from '../artwork/geometry.ts';
import { deviceOf, holdsGap, type Board, type Device, type SeriesParts } from '../circuit/circuit.ts';
import { landOf, partImpedance, withStandIn } from '../circuit/parts.ts';
import { sectionsOf } from '../circuit/sections.ts';
import { add, complex, mul, ONE, scale, sub, ZERO, type Complex } from '../math/complex.ts';
import type { Matrix } from '../math/matrix.ts';
import { microstrip, type LineConstants } from '../microstrip/line.ts';
import { madePassive, withCommonLead, type TwoPort } from '../rf/two-port.ts';
import { endedIn, entering, twoPortBetween, twoPortOn, valueOf, wavesUnder } from '../solver/connections.ts';
import type { Condition } from '../solver/connections.ts';
import { transistorDataOf, type ModelData } from './board-model.ts';
import { chipPartsOf, fixtureDevice } from './field-copper.ts';
import { Simulator } from './simulator.ts';
import { bareTransistor } from './transistor.ts';

/** What a board does at one frequency. */
export interface Networks {
  s: TwoPort;
  /** Of an amplifier: its input and its output, each from the connector at port 1 to the transistor. */
  sections?: TwoPort[];
  /** From its transistor's common lead to ground, where that is through strips. */
  groundOhms?: Complex;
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
const COMMONS = [4, 5];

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

/** How a transistor joins the copper's ports at one frequency. */
interface Joints {
  /** At its gate and its drain. */
  leads: Condition[];
  /** At its grounded pads, where those are ports: with the transistor on them, and with only the two joined. */
  commons: Condition[];
  joined: Condition[];
  /** Their common voltage. */
  common?: Condition;
}

const negated = (terms: Condition): Condition =>
  terms.map(({ port, volts, amps }) => ({ port, volts: scale(volts, -1), amps: scale(amps, -1) }));

const currentInto = (ports: number[]): Condition => ports.map((port) => ({ port, volts: ZERO, amps: ONE }));

/** Plain vias are the circuit model's, since the solver has no current inside the package to close their short loop. */
function jointsOf(board: Board, device: Device, data: ModelData, hz: number): Joints {
  const { z0 } = data;
  const bare = bareTransistor(transistorDataOf(data), hz);
  const simulator = new Simulator(board, [hz], {});
  const padWidth = sectionsOf(board)[0][0].width;
  if (!device.degeneration) {
    const ground = simulator.ground(device, padWidth)?.[0];
    return {
      leads: twoPortOn(ground ? withCommonLead(bare, ground, z0) : bare, [GATE, DRAIN]),
      commons: [],
      joined: [],
    };
  }
  const standards = simulator.groundLegs(fixtureDevice(device, board), padWidth) ?? [];
  const [common, other] = standards.map(([ohms], n) => endedIn(COMMONS[n], scale(ohms, 1 / z0)));
  const leads = twoPortOn(bare, [GATE, DRAIN]).map((terms): Condition => {
    const ofCommon = scale(add(terms[0].volts, terms[1].volts), -1);
    return [...terms, { port: COMMONS[0], volts: ofCommon, amps: mul(ofCommon, common[0].amps) }];
  });
  const tie = [...common, ...negated(other)];
  return { leads, common, commons: [currentInto([GATE, DRAIN, ...COMMONS]), tie], joined: [currentInto(COMMONS), tie] };
}

export function assemblyOf(board: Board, data: ModelData): Assembly {
  const device = deviceOf(board);
  const { z0 } = data;
  const firstGap = 1 + (device ? DRAIN + (device.degeneration ? COMMONS.length : 0) : LOAD);
  const ofChips = chipConditions(board, firstGap, data);
  const ofTransistor = (joints?: Joints) => (joints ? [...joints.leads, ...joints.commons] : []);

  return {
    portCount: firstGap + chipPartsOf(geometryOf(board)).length,
    networks(hz, s) {
      const parts = ofChips(hz);
      const joints = device && jointsOf(board, device, data, hz);
      const whole = twoPortBetween(
        wavesUnder(s, [entering(SOURCE), entering(LOAD), ...ofTransistor(joints), ...parts]),
        SOURCE,
        LOAD,
      );
      if (!joints) return { s: madePassive(whole) };
      const waves = wavesUnder(s, [...[SOURCE, LOAD, GATE, DRAIN].map(entering), ...joints.joined, ...parts]);
      return {
        s: whole,
        sections: [twoPortBetween(waves, SOURCE, GATE), twoPortBetween(waves, LOAD, DRAIN)].map(madePassive),
        groundOhms: joints.common && scale(valueOf(joints.common, waves(COMMONS[0])), z0),
      };
    },
    inward(hz, s, load) {
      const ends = [entering(SOURCE), endedIn(LOAD, scale(load, 1 / z0))];
      const joints = device && jointsOf(board, device, data, hz);
      return wavesUnder(s, [...ends, ...ofTransistor(joints), ...ofChips(hz)])(SOURCE).inward;
    },
  };
}
