// What a measurement or the field solver has shown the circuit model to lack. Either way it is a correction: residuals
// that are added to the model's two-ports, after any small changes to the board that is modelled.
import type { Board, Calibration, Component } from '../circuit/circuit.ts';
import { mix, type Complex } from '../math/complex.ts';
import { mapTwoPort, type TwoPort } from '../rf/two-port.ts';

/** What to add to the circuit model at one frequency. */
export interface Residual {
  s: TwoPort;
  /** Of an amplifier: to its stabilising parts at the input, and at the output. */
  dampings?: TwoPort[];
  /** To the impedance in its transistor's common lead. */
  groundOhms?: Complex;
}

export interface Correction {
  /** The board to model in place of the one that is drawn, and the same for a variant's components. */
  modelled: (board: Board) => Board;
  modelledComponents: (components: readonly Component[]) => readonly Component[];
  /** For this board, which may be the one that the correction was found on, or a variant of it. */
  residualsAt: (board: Board, frequencies: readonly number[]) => (Residual | undefined)[];
  /** It is of a whole board of this many components, and not of an amplifier's core alone. */
  componentCount?: number;
}

function withOffset(component: Component, { offsets }: Calibration): Component {
  if (component.kind === 'device' || !Object.hasOwn(offsets, component.id)) return component;
  const { width, length } = offsets[component.id];
  return {
    ...component,
    width: Math.max(component.width / 2, component.width + width),
    length: component.length + length,
  };
}

/** The board as a measurement showed it to come out: its εr and its strips' sizes corrected. */
export function asCalibrated(board: Board): Board {
  const { calibration, substrate } = board;
  if (!calibration) return board;
  const er = Math.max(1, substrate.er * (calibration.er / calibration.nominal.er));
  const components = board.components.map((component) => withOffset(component, calibration));
  return { ...board, substrate: { ...substrate, er }, components };
}

/** A calibration's points lie across and round each band. Two that are further apart than this ratio have nothing measured between them. */
const WIDEST_STEP = 1.25;

/** Nothing, where the measurement was not fitted. */
export function calibrationResidual({ residuals }: Calibration, hz: number): TwoPort | undefined {
  const above = residuals.findIndex((point) => point.hz >= hz);
  if (residuals[above]?.hz === hz) return residuals[above].s;
  if (above < 1) return undefined;
  const low = residuals[above - 1];
  const high = residuals[above];
  if (high.hz > WIDEST_STEP * low.hz) return undefined;
  return mapTwoPort((entry) => mix(low.s[entry], high.s[entry], (hz - low.hz) / (high.hz - low.hz)));
}

/** The first of these frequencies that a board's calibration says nothing of, if there is one. */
export const uncalibratedFrequency = (calibration: Calibration, frequencies: readonly number[]): number | undefined =>
  frequencies.find((hz) => !calibrationResidual(calibration, hz));

export function measuredCorrection(calibration: Calibration): Correction {
  // The model keeps what it has found of a component for as long as that is the same object.
  const known = new WeakMap<Component, Component>();
  function modelledComponent(component: Component): Component {
    const modelled = known.get(component) ?? withOffset(component, calibration);
    known.set(component, modelled);
    return modelled;
  }
  return {
    modelled: asCalibrated,
    modelledComponents: (components) => components.map(modelledComponent),
    residualsAt: (_, frequencies) =>
      frequencies.map((hz) => {
        const s = calibrationResidual(calibration, hz);
        return s && { s };
      }),
  };
}
