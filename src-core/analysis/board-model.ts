// The board as the lines, junctions, ends, vias and parts that are drawn.
import { deviceOf, type Board, type Calibration, type Component } from '../circuit/circuit.ts';
import type { Section } from '../circuit/sections.ts';
import type { Analysis, Response } from '../goals/goal.ts';
import { add, mix, ZERO } from '../math/complex.ts';
import { refuse } from '../outcome.ts';
import type { PartData } from '../parts/model.ts';
import type { SParameters } from '../rf/s-parameters.ts';
import { mapTwoPort, toScattering, type TwoPort } from '../rf/two-port.ts';
import { amplifierModel } from './amplifier-model.ts';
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

export function boardModel(board: Board, frequencies: readonly number[], data: ModelData): BoardModel {
  const { calibration } = board;
  const isAmplifier = deviceOf(board) !== undefined;
  const simulator = new Simulator(asCalibrated(board), frequencies, data.parts ?? {}, isAmplifier);
  const device = () => data.device ?? refuse('open the transistor’s Touchstone file', { field: 'amplifier.device' });
  const simulate = isAmplifier
    ? amplifierModel(board, simulator, device(), data.z0)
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
