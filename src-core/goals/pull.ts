import type { Board } from '../circuit/circuit.ts';
import type { PartData } from '../circuit/parts.ts';
import { matchError } from './figures.ts';
import { boardModel } from '../analysis/simulator.ts';
import { spaced } from '../math/numbers.ts';
import { abs, type Complex } from '../math/complex.ts';
import { REFERENCE_OHMS } from '../rf/s-parameters.ts';
import { renormalised } from '../rf/two-port.ts';
import { bandFrequencies, goalRatio, matchPoints, type Spec } from './spec.ts';
import { fixed, formatHz } from '../units/format.ts';
import type { Sweep } from '../loadpull/sweeps.ts';

/** What the board presents at one frequency, at 50 Ω, and what the band's contours give for that. */
export interface Prediction {
  hz: number;
  inBand: boolean;
  gamma: Complex;
  /** Absent outside the measured area. */
  power?: number;
  efficiency?: number;
}

/** Across each band and a little beyond, taking the device as it was measured at the band's centre. */
export function predictPull(
  board: Board,
  spec: Spec,
  sweeps: (Sweep | undefined)[],
  partData?: PartData,
): Prediction[][] {
  return sweeps.map((sweep, index) => {
    const band = spec.bands[index];
    const own = [band.hz, ...bandFrequencies(band, 20)];
    const beyond = [-1, 1].flatMap((side) =>
      spaced(0.004, 0.04, 10).map((offset) => band.hz * (1 + side * (band.width / 2 + offset))),
    );
    const frequencies = [...new Set([...own, ...beyond])].sort((a, b) => a - b);
    return boardModel(board, frequencies, spec.z0, partData)().map((s, n) => {
      const gamma = renormalised(s, spec.z0, REFERENCE_OHMS).s22;
      const { power, efficiency } = sweep?.surfaces ?? {};
      return {
        hz: frequencies[n],
        inBand: own.includes(frequencies[n]),
        gamma,
        power: power?.at(gamma),
        efficiency: efficiency?.at(gamma),
      };
    });
  });
}

/** Where a board falls short of a region's goal, or of a harmonic's. */
export function pullShortfall(
  board: Board,
  spec: Spec,
  sweeps: (Sweep | undefined)[],
  goal: { dbm?: number; percent?: number },
  partData?: PartData,
): string | undefined {
  const under = (value?: number, least?: number) => least !== undefined && (value ?? -Infinity) < least;
  const miss = predictPull(board, spec, sweeps, partData)
    .flat()
    .find(({ inBand, power, efficiency }) => inBand && (under(power, goal.dbm) || under(efficiency, goal.percent)));
  if (miss) {
    const figures = [
      miss.power === undefined ? [] : `${fixed(miss.power, 2)} dBm`,
      miss.efficiency === undefined ? [] : `${fixed(miss.efficiency, 1)} %`,
    ].flat();
    return `the region's goal is not met: at ${formatHz(miss.hz)} the best board found ${figures.length ? `gives ${figures.join(' and ')}` : 'is outside the measured area'}`;
  }
  const points = matchPoints(spec, 1).slice(2);
  const responses = boardModel(
    board,
    points.map(({ hz }) => hz),
    spec.z0,
    partData,
  )();
  const missed = spec.harmonics.find((_, n) => abs(matchError(responses[n], points[n], spec.z0)) > goalRatio(spec));
  return missed && `the goal at ${missed.name} is not met; this is the nearest found`;
}
