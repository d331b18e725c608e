// What one passive network is to match: the input of the closed forms and the search.
import { isFiniteComplex, type Complex } from '../math/complex.ts';
import { clamp, spaced } from '../math/numbers.ts';
import { refuse } from '../outcome.ts';
import { impedance, reflection } from '../rf/reflection.ts';
import { covers, matrixAt, REFERENCE_OHMS, type SParameters } from '../rf/s-parameters.ts';
import { formatHz, formatOhms } from '../units/format.ts';
import { checkBands, judgedFrequencies, nearestBand, risingUnique, type Band } from './bands.ts';
import type { Goal } from './goal.ts';
import type { HarmonicLimit } from './harmonics.ts';
import { guidesOf } from './sampling.ts';

/**
 * The impedance seen looking into the device: a one-port's data, or given band by band. There it is `ohms` at each
 * centre, and follows any one-port that the band has in `across`, and is held beyond that.
 */
export type Load =
  { kind: 'fixed'; ohms: Complex[]; across?: (SParameters | undefined)[] } | { kind: 'swept'; data: SParameters };

/** The return loss to reach where the user states none. */
export const DEFAULT_GOAL_DB = 20;

export interface SpecBand extends Band {
  /** The reflection that this band may have, where the goal is a region and not a point. */
  allowed?: number;
}

export interface Spec {
  z0: number;
  /** By rising frequency. */
  bands: SpecBand[];
  load: Load;
  /**
   * Loss keeps a board from being exact at both ends. For a `load` the source is to see Z0; for a `target` the
   * device is to be presented with the conjugate of `load`.
   */
  sense: 'load' | 'target';
  /** The return loss to reach. */
  goalDb: number;
  harmonics: HarmonicLimit[];
  /** Where a search is to look, if that is not just at what the rest of this says. */
  goals?: readonly Goal[];
}

/** Whether only single frequencies matter, so that an exact match is possible. */
export const isSpot = (spec: Pick<Spec, 'bands' | 'harmonics'>): boolean =>
  spec.bands.every(({ width }) => width === 0) && !spec.harmonics.length;

export function loadAt({ load, bands }: Spec, hz: number): Complex {
  const ohmsIn = (data: SParameters, at: number) => impedance(matrixAt(data, at)[0][0], REFERENCE_OHMS);
  if (load.kind === 'swept') return ohmsIn(load.data, hz);
  const band = nearestBand(bands, hz);
  const across = load.across?.[band];
  return across ? ohmsIn(across, clamp(hz, across.hz[0], across.hz[across.hz.length - 1])) : load.ohms[band];
}

const isMatchable = (ohms: Complex): boolean =>
  isFiniteComplex(ohms) && ohms.re >= 1e-6 && Math.hypot(ohms.re, ohms.im) <= 1e9;

/** The load, where it is known and takes power. */
export function knownLoadAt(spec: Spec, hz: number): Complex | undefined {
  if (spec.load.kind === 'swept' && !covers(spec.load.data, hz)) return undefined;
  const ohms = loadAt(spec, hz);
  return isMatchable(ohms) ? ohms : undefined;
}

/** For each band, the frequencies at which it is judged. */
export const frequenciesOf = ({ bands, load }: Spec): number[][] =>
  bands.map((band, n) => {
    const data = load.kind === 'swept' ? load.data : load.across?.[n];
    return judgedFrequencies(band, data ? [data] : []);
  });

/** Refuses bands that are out of order or overlap, and loads that no passive network can match. */
export function checkSpec(spec: Spec): Spec {
  checkBands(spec.bands);
  frequenciesOf(spec).forEach((frequencies, index) => {
    for (const hz of [spec.bands[index].hz, ...frequencies]) {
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
export function sampledLoad(
  frequencies: number[],
  ohmsAt: (hz: number, index: number) => Complex,
): Load & { kind: 'swept' } {
  const gammas = frequencies.map((hz, index) => reflection(ohmsAt(hz, index), REFERENCE_OHMS));
  const values = Float64Array.from(gammas.flatMap(({ re, im }) => [re, im]));
  const data = { name: 'the load', ports: 1, hz: Float64Array.from(frequencies), values, noisePoints: 0, notes: [] };
  return { kind: 'swept', data };
}

/** The load is also followed this share of each centre either way, so that a network's bandwidth can be measured. */
const SURROUNDINGS = { reach: 0.4, points: 60 };

/** Moves the reference plane from the device to the far end of a fixed fixture, such as a lead pad. */
export function withFixture(spec: Spec, seenThrough: (hz: number, load: Complex) => Complex): Spec {
  const { reach, points } = SURROUNDINGS;
  const around = spec.bands
    .flatMap(({ hz }) => spaced((1 - reach) * hz, (1 + reach) * hz, points))
    .filter((hz) => knownLoadAt(spec, hz));
  const frequencies = risingUnique([...frequenciesOf(spec).flat(), ...around]);
  const moved = ({ scenario, ...goal }: Goal): Goal => ({
    ...goal,
    scenario: scenario && { ...scenario, loadAt: (hz) => seenThrough(hz, scenario.loadAt(hz)) },
  });
  return {
    ...spec,
    load: sampledLoad(frequencies, (hz) => seenThrough(hz, loadAt(spec, hz))),
    harmonics: spec.harmonics.map((limit) => ({ ...limit, load: seenThrough(limit.hz, limit.load) })),
    goals: spec.goals && guidesOf(spec.goals).map(moved),
  };
}
