// The board as the lines, junctions, ends, vias and parts that are drawn.
import { deviceOf, type Board, type Calibration, type Component } from '../circuit/circuit.ts';
import type { Section } from '../circuit/sections.ts';
import type { Analysis, Response } from '../goals/goal.ts';
import { mix, scale, ZERO } from '../math/complex.ts';
import { refuse } from '../outcome.ts';
import type { PartData } from '../parts/model.ts';
import type { SParameters } from '../rf/s-parameters.ts';
import { mapTwoPort, shifted, toScattering, type TwoPort } from '../rf/two-port.ts';
import { amplifierModel, type Residual } from './amplifier-model.ts';
import { Simulator } from './simulator.ts';

/** What a circuit is analysed with. */
export interface ModelData {
  z0: number;
  /** Of the circuit's transistor. */
  device?: SParameters;
  parts?: PartData;
  residuals?: Residuals;
}

/** What the field solver found of one board, less what the model gives for it. */
export interface Residuals {
  /** The board that takes them in full. Any other of as many components is a variant, and takes its `share`. */
  board?: Board;
  componentCount: number;
  at(frequencies: readonly number[]): (Residual | undefined)[];
  share(hz: number): number;
}

export const deviceDataOf = ({ device }: ModelData): SParameters =>
  device ?? refuse('open the transistor’s Touchstone file', { field: 'amplifier.device' });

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

function sharesOf(board: Board, frequencies: readonly number[], residuals: Residuals): (Residual | undefined)[] {
  const isSolved = board.components === residuals.board?.components && board.substrate === residuals.board.substrate;
  if (isSolved) return residuals.at(frequencies);
  const near = frequencies.filter((hz) => residuals.share(hz) > 0);
  const found = new Map(residuals.at(near).map((residual, n) => [near[n], residual]));
  return frequencies.map((hz) => {
    const [residual, share] = [found.get(hz), residuals.share(hz)];
    const part = (s: TwoPort) => mapTwoPort((entry) => scale(s[entry], share));
    return (
      residual && {
        s: part(residual.s),
        dampings: residual.dampings?.map(part),
      }
    );
  });
}

export function boardModel(board: Board, frequencies: readonly number[], data: ModelData): BoardModel {
  const { calibration } = board;
  const isAmplifier = deviceOf(board) !== undefined;
  const simulator = new Simulator(asCalibrated(board), frequencies, data.parts ?? {}, isAmplifier);
  const simulation = (residuals: (Residual | undefined)[]): ((components: readonly Component[]) => Response[]) =>
    isAmplifier
      ? amplifierModel(board, simulator, deviceDataOf(data), data.z0, residuals)
      : (components) =>
          simulator
            .matrices(components as Section)
            .map((matrix, n) => ({ s: shifted(toScattering(matrix, data.z0), residuals[n]?.s) }));
  if (calibration) {
    const simulate = simulation(frequencies.map((hz) => ({ s: residualAt(calibration, hz) })));
    return (components = board.components) => simulate(withOffsets(components, calibration));
  }
  const { residuals } = data;
  const [plain, corrected] = [simulation([]), residuals && simulation(sharesOf(board, frequencies, residuals))];
  // An amplifier's core is also simulated alone, and no residual is of that.
  return (components = board.components) =>
    (corrected && components.length === residuals?.componentCount ? corrected : plain)(components);
}

export const boardAnalysis =
  (board: Board, data: ModelData): Analysis =>
  (frequencies) =>
    boardModel(board, frequencies, data)();
