import { spaced } from '../math/numbers.ts';
import { refuse } from '../outcome.ts';
import { isFiniteComplex, type Complex } from '../math/complex.ts';
import { characteristic, impedance, magnitudeOfLoss, reflection } from '../rf/reflection.ts';
import { covers, matrixAt, REFERENCE_OHMS, type SParameters } from '../rf/s-parameters.ts';
import { formatHz, formatOhms } from '../units/format.ts';

export interface Band {
  hz: number;
  /** Full width as a share of `hz`. */
  width: number;
  /** The reflection that this band may have, where the goal is a region and not a point. */
  allowed?: number;
}

/** The impedance seen looking into the device: held constant around each band, or a one-port's data. */
export type Load = { kind: 'fixed'; ohms: [Complex, Complex] } | { kind: 'swept'; data: SParameters };

/** A further frequency at which the reflection against `load` must stay within `allowed`. */
export interface SideGoal {
  name: string;
  hz: number;
  load: Complex;
  allowed: number;
}

/** What is to be matched. */
export interface Spec {
  z0: number;
  bands: [Band, Band];
  load: Load;
  /**
   * Which side a lossy board is made exact on: for a `load` the source sees Z0; for a `target` the device is
   * presented with the conjugate of `load`.
   */
  sense: 'load' | 'target';
  /** The return loss that counts as success. */
  goalDb: number;
  harmonics: SideGoal[];
}

/** A frequency to optimise at. The goal is met there when weight × |S11 / S21| is at most `goalRatio`. */
export interface MatchPoint {
  hz: number;
  load: Complex;
  weight: number;
  sense: Spec['sense'];
}

export const goalRatio = (spec: Spec): number => characteristic(magnitudeOfLoss(spec.goalDb));

/** Whether only the two centre frequencies matter, so that an exact match is possible. */
export const isSpot = (spec: Spec): boolean => spec.bands.every(({ width }) => width === 0) && !spec.harmonics.length;

export const nearestBand = ({ bands: [low, high] }: Spec, hz: number): 0 | 1 =>
  hz * hz > low.hz * (1 + low.width / 2) * high.hz * (1 - high.width / 2) ? 1 : 0;

export function loadAt(spec: Spec, hz: number): Complex {
  const { load } = spec;
  if (load.kind === 'fixed') return load.ohms[nearestBand(spec, hz)];
  return impedance(matrixAt(load.data, hz)[0][0], REFERENCE_OHMS);
}

const isMatchable = (ohms: Complex): boolean =>
  isFiniteComplex(ohms) && ohms.re >= 1e-6 && Math.hypot(ohms.re, ohms.im) <= 1e9;

/** The load, where it is known and takes power. */
export function knownLoadAt(spec: Spec, hz: number): Complex | undefined {
  if (spec.load.kind === 'swept' && !covers(spec.load.data, hz)) return undefined;
  const ohms = loadAt(spec, hz);
  return isMatchable(ohms) ? ohms : undefined;
}

export const bandFrequencies = ({ hz, width }: Band, count: number): number[] =>
  width === 0 ? [hz] : spaced(hz * (1 - width / 2), hz * (1 + width / 2), count);

/** Points across a band at which results are reported. */
export const REPORTED_POINTS = 37;

export function matchPoints(spec: Spec, perBand: number): MatchPoint[] {
  const weigh = (allowed?: number) => (allowed === undefined ? 1 : goalRatio(spec) / characteristic(allowed));
  const inBands = spec.bands.flatMap((band) =>
    bandFrequencies(band, perBand).map((hz) => ({
      hz,
      load: loadAt(spec, hz),
      weight: weigh(band.allowed),
      sense: spec.sense,
    })),
  );
  const harmonics = spec.harmonics.map(({ hz, load, allowed }): MatchPoint => ({
    hz,
    load,
    weight: weigh(allowed),
    sense: 'target',
  }));
  return [...inBands, ...harmonics];
}

export function checkBands([low, high]: Spec['bands']): void {
  if (!(high.hz > low.hz)) {
    refuse(`f2 (${formatHz(high.hz)}) must be above f1 (${formatHz(low.hz)})`, { field: 'f2' });
  }
  if (low.hz * (1 + low.width / 2) >= high.hz * (1 - high.width / 2)) {
    refuse('the two bands overlap: narrow them or move them apart', { field: 'bandwidth' });
  }
}

/** Refuses bands that are out of order or overlap, and loads that no passive network can match. */
export function checkSpec(spec: Spec): Spec {
  checkBands(spec.bands);
  spec.bands.forEach((band, index) => {
    for (const hz of [band.hz, ...bandFrequencies(band, REPORTED_POINTS)]) {
      const ohms = loadAt(spec, hz);
      if (isMatchable(ohms)) continue;
      const value = isFiniteComplex(ohms) ? formatOhms(ohms) : 'an open circuit';
      const place = spec.load.kind === 'swept' ? { file: spec.load.data.name } : { field: `z${index + 1}` };
      refuse(`the load at ${formatHz(hz)} is ${value}: only a finite, positive resistance can be matched`, place);
    }
  });
  return spec;
}

/** A load known at just these frequencies, which must be rising. */
export function sampledLoad(frequencies: number[], ohmsAt: (hz: number, index: number) => Complex): Load {
  const gammas = frequencies.map((hz, index) => reflection(ohmsAt(hz, index), REFERENCE_OHMS));
  const values = Float64Array.from(gammas.flatMap(({ re, im }) => [re, im]));
  const data = { name: 'the load', ports: 1, hz: Float64Array.from(frequencies), values, noisePoints: 0, notes: [] };
  return { kind: 'swept', data };
}

export const reportedFrequencies = ({ bands }: Pick<Spec, 'bands'>): number[] =>
  bands.flatMap((band) => bandFrequencies(band, REPORTED_POINTS));

/** The spec that is left once something fixed stands in front of the load, transforming it by `through`. */
export function specBehind(spec: Spec, through: (hz: number, load: Complex) => Complex, wide = false): Spec {
  // A wide one goes on beyond the bands, so that a network's bandwidth can be measured.
  const around = spec.bands
    .flatMap(({ hz }) => spaced(0.6 * hz, 1.4 * hz, 60))
    .filter((hz) => wide && knownLoadAt(spec, hz));
  const frequencies = [...new Set([...reportedFrequencies(spec), ...around])].sort((a, b) => a - b);
  return {
    ...spec,
    load: sampledLoad(frequencies, (hz) => through(hz, loadAt(spec, hz))),
    harmonics: spec.harmonics.map((goal) => ({ ...goal, load: through(goal.hz, goal.load) })),
  };
}
