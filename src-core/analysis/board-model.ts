// The board as the lines, junctions, ends, vias and parts that are drawn.
import { deviceOf, type Board, type Calibration, type Component } from '../circuit/circuit.ts';
import { nodesOf, sectionsOf, type Section } from '../circuit/sections.ts';
import type { Analysis, Response } from '../goals/goal.ts';
import { add, mix, ZERO } from '../math/complex.ts';
import { refuse } from '../outcome.ts';
import type { PartData } from '../parts/model.ts';
import { covers, twoPortAt, type SParameters } from '../rf/s-parameters.ts';
import {
  connect,
  flipped,
  inputReflection,
  mapTwoPort,
  THROUGH,
  toScattering,
  type Abcd,
  type TwoPort,
} from '../rf/two-port.ts';
import { Simulator } from './simulator.ts';

/** What a circuit is analysed with. */
export interface ModelData {
  z0: number;
  /** Of the circuit's transistor. */
  device?: SParameters;
  parts?: PartData;
}

/** Simulates a board, or a variant of it that differs in its components. */
export type BoardModel = (components?: readonly Component[]) => Response[];

/** The board as a measurement showed it to come out: its εr and its strips' sizes corrected. */
export function asCalibrated(board: Board): Board {
  const { calibration, substrate } = board;
  if (!calibration) return board;
  const er = Math.max(1, substrate.er * (calibration.er / calibration.nominal.er));
  return { ...board, substrate: { ...substrate, er }, components: withOffsets(board.components, calibration) };
}

const withOffsets = (components: readonly Component[], { offsets }: Calibration): Component[] =>
  components.map((component) => {
    if (component.kind === 'device' || !Object.hasOwn(offsets, component.id)) return component;
    const { width, length } = offsets[component.id];
    const etched = Math.max(component.width / 2, component.width + width);
    return { ...component, width: etched, length: component.length + length };
  });

function residualAt({ residuals }: Calibration, hz: number): TwoPort {
  const above = residuals.findIndex((point) => point.hz >= hz);
  if (residuals[above]?.hz === hz) return residuals[above].s;
  if (above < 1) return mapTwoPort(() => ZERO);
  const [low, high] = [residuals[above - 1], residuals[above]];
  return mapTwoPort((entry) => mix(low.s[entry], high.s[entry], (hz - low.hz) / (high.hz - low.hz)));
}

/** The input section up to the last of its stabilising parts, which may be only the lead pad. */
export const stabiliserOf = (input: Section): Section =>
  input.slice(
    0,
    1 +
      Math.max(
        0,
        input.findLastIndex(({ kind, purpose }) => kind === 'line' && purpose === 'stabilising'),
      ),
  );

/** Beyond its file, as at a harmonic, only what the output presents can be known, and the device is left out. */
const NO_DEVICE = mapTwoPort(() => ZERO);

function amplifierModel(simulator: Simulator, frequencies: readonly number[], { z0, device }: ModelData) {
  const data = device ?? refuse('open the transistor’s Touchstone file', { field: 'amplifier.device' });
  const bare = frequencies.map((hz) => (covers(data, hz) ? twoPortAt(data, hz, z0) : NO_DEVICE));
  const scatter = (matrices: Abcd[]) => matrices.map((matrix) => toScattering(matrix, z0));
  return (components: readonly Component[]): Response[] => {
    const [input, output] = sectionsOf({ components });
    const stabiliser = stabiliserOf(input);
    const outerNodes = nodesOf(input.slice(stabiliser.length - 1));
    const damping = scatter(simulator.matrices(stabiliser));
    const before = scatter(
      simulator.extended(
        frequencies.map(() => THROUGH),
        outerNodes,
      ),
    );
    const after = scatter(simulator.matrices(output));
    return bare.map((transistor, n) => {
      const core = connect(damping[n], transistor);
      return {
        s: connect(connect(before[n], core), flipped(after[n])),
        stages: {
          input: { s: before[n], gamma: inputReflection(core, after[n].s22) },
          output: { s: after[n], gamma: inputReflection(flipped(core), before[n].s22) },
        },
      };
    });
  };
}

export function boardModel(board: Board, frequencies: readonly number[], data: ModelData): BoardModel {
  const { calibration } = board;
  const simulator = new Simulator(asCalibrated(board), frequencies, data.parts ?? {});
  const simulate = deviceOf(board)
    ? amplifierModel(simulator, frequencies, data)
    : (components: readonly Component[]): Response[] =>
        simulator.matrices(components as Section).map((matrix) => ({ s: toScattering(matrix, data.z0) }));
  if (!calibration) return (components = board.components) => simulate(components);

  const residuals = frequencies.map((hz) => residualAt(calibration, hz));
  return (components = board.components) =>
    simulate(withOffsets(components, calibration)).map(({ s }, n) => ({
      s: mapTwoPort((entry) => add(s[entry], residuals[n][entry])),
    }));
}

export const boardAnalysis =
  (board: Board, data: ModelData): Analysis =>
  (frequencies) =>
    boardModel(board, frequencies, data)();

/** One section alone, from its port at port 1 to the device at port 2. */
export const sectionResponse = (
  section: Section,
  board: Pick<Board, 'substrate' | 'drill'>,
  frequencies: readonly number[],
  { z0, parts = {} }: ModelData,
): TwoPort[] => new Simulator(board, frequencies, parts).matrices(section).map((matrix) => toScattering(matrix, z0));
