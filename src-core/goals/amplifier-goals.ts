// The goals of a whole amplifier, besides its matches.
import { abs, complex, mul, type Complex } from '../math/complex.ts';
import { clamp } from '../math/numbers.ts';
import { noiseFigureDb } from '../rf/noise.ts';
import { gainDb } from '../rf/reflection.ts';
import { mu, rollettK } from '../rf/stability.ts';
import { flipped, inputReflection, type TwoPort } from '../rf/two-port.ts';
import { edgesOf, risingUnique, topFrequency, type Band } from './bands.ts';
import type { AmplifierResponse, Goal, Measure, Reading } from './goal.ts';
import { valueAtError } from './sampling.ts';

const STABILITY = { unit: '', decimals: 3, family: 'stability' } as const;

export const MU: Measure = {
  ...STABILITY,
  name: 'mu',
  label: 'Stability μ',
  upper: false,
  describeMiss: ({ value, frequency }) => `the amplifier may oscillate: μ is ${value} at ${frequency}`,
};

/** Far below its bands a DC block reflects everything, so that μ is 1 whatever the margin. */
export const EXTRAPOLATED_K: Measure = {
  ...STABILITY,
  name: 'extrapolated-k',
  label: 'Stability K',
  upper: false,
  describeMiss: ({ value, frequency }) =>
    `the amplifier may oscillate beyond the transistor’s file: by extrapolation, K is ${value} at ${frequency}`,
};

export const LOOP_GAIN: Measure = {
  ...STABILITY,
  name: 'loop-gain',
  label: 'Loop gain in phase',
  upper: true,
  describeMiss: ({ plane, terminal = plane, value, frequency }) =>
    `the transistor may oscillate at its ${terminal}: the loop gain in phase is ${value} at ${frequency}`,
};

/** A decibel of gain is as hard to come by as four of return loss, and one of noise figure as twenty. */
export const GAIN: Measure = {
  name: 'gain',
  label: 'Gain',
  unit: 'dB',
  decimals: 1,
  upper: false,
  caption: 'gain',
  errorDbPerUnit: 4,
};

export const NOISE_FIGURE: Measure = {
  name: 'noise-figure',
  label: 'Noise figure',
  unit: 'dB',
  decimals: 2,
  upper: true,
  caption: 'noise figure',
  errorDbPerUnit: 20,
};

/** K − 1, or something negative where μ is under 1. A network that reflects nearly everything brings μ to 1 whatever the margin, and leaves K alone. */
function rollettMargin(s: TwoPort): number {
  const k = rollettK(s);
  return k > 1 && mu(s) < 1 ? -k : k - 1;
}

/** What a wave is multiplied by on going once round the transistor's gate or drain, with Z0 on both connectors. */
function loopGain({ sections: { input, output }, transistor }: AmplifierResponse, plane: 'gate' | 'drain'): Complex {
  return plane === 'gate'
    ? mul(input.s22, inputReflection(transistor, output.s22))
    : mul(output.s22, inputReflection(flipped(transistor), input.s22));
}

/** The margin of a loop between two passive sides, whose gain may come near 1 and yet cannot reach it. */
const PASSIVE_LOOP_MARGIN = 1e3;

/**
 * The decibels of error for a unit of K, which put the margin that tuning leaves at about 0.05. Far from the bands more
 * margin costs next to no gain, and three times as much is left.
 */
const ERROR_DB_PER_UNIT = { nearBands: 20, farFromBands: 7 };
/** A frequency this many times above the highest band, or below the lowest, is far from them. */
const FAR_RATIO = 2;
/** K is infinite where a transistor has no feedback at all. */
const WIDEST_MARGIN = 1e6;

/** Where the transistor has next to no feedback, K runs to thousands either way, and is compressed. */
const stabilityError =
  (perUnit: number) =>
  (margin: number): Complex =>
    complex(Math.exp((-perUnit * Math.LN10 * Math.asinh(clamp(margin, -WIDEST_MARGIN, WIDEST_MARGIN))) / 20));

function stabilityErrors(bands: readonly Band[]): (hz: number) => (margin: number) => Complex {
  const [lowest] = edgesOf(bands[0]);
  const highest = topFrequency(bands);
  const near = stabilityError(ERROR_DB_PER_UNIT.nearBands);
  const far = stabilityError(ERROR_DB_PER_UNIT.farFromBands);
  return (hz) => (hz * FAR_RATIO < lowest || hz > FAR_RATIO * highest ? far : near);
}

/**
 * μ shows what the connectors can see. Behind a lossy network a loop may still oscillate unseen, and by Nyquist's
 * criterion it cannot while the real part of its gain stays under 1. The loops have every frequency.
 */
export function stabilityGoals(
  frequencies: number[],
  extrapolated: number[],
  bands: readonly Band[],
  terminals: Record<'gate' | 'drain' | 'source', string>,
): Goal[] {
  const common = { limit: 1, origin: 'default', frequencies } as const;
  const errorAt = stabilityErrors(bands);
  const ofLoop = (plane: 'gate' | 'drain'): Goal => ({
    ...common,
    frequencies: risingUnique([...frequencies, ...extrapolated]),
    measure: LOOP_GAIN,
    plane,
    terminal: terminals[plane],
    at(hz) {
      const errorOf = errorAt(hz);
      return ({ amplifier }) => {
        if (!amplifier) return {};
        const loop = loopGain(amplifier, plane);
        return { value: loop.re, error: errorOf(abs(loop) < 1 ? PASSIVE_LOOP_MARGIN : 1 - loop.re) };
      };
    },
  });
  // The other two loops take the mounted transistor to be stable between Z0 ends. It is, unless −ZY goes round 1.
  const ofCommonLead: Goal = {
    ...ofLoop('gate'),
    plane: 'source',
    terminal: terminals.source,
    origin: 'implied',
    at(hz) {
      const errorOf = errorAt(hz);
      return ({ amplifier }) => {
        const lead = amplifier?.commonLead;
        const value = lead && lead.siemens.re < 0 ? -mul(lead.ohms, lead.siemens).re : 0;
        return { value, error: errorOf(value ? 1 - value : PASSIVE_LOOP_MARGIN) };
      };
    },
  };
  const ofConnectors: Goal = {
    ...common,
    measure: MU,
    plane: 'output',
    at(hz) {
      const errorOf = errorAt(hz);
      return ({ s }) => ({ value: mu(s), error: errorOf(rollettMargin(s)) });
    },
  };
  const beyondFile: Goal = {
    ...ofConnectors,
    measure: EXTRAPOLATED_K,
    name: 'extrapolated',
    frequencies: extrapolated,
    at(hz) {
      const errorOf = errorAt(hz);
      return ({ s }) => ({ value: 1 + rollettMargin(s), error: errorOf(rollettMargin(s)) });
    },
  };
  return [ofConnectors, ...(extrapolated.length ? [beyondFile] : []), ofLoop('gate'), ofLoop('drain'), ofCommonLead];
}

/** One band's figure in decibels, and what it costs whatever its limit. */
export interface BandFigure {
  band: number;
  frequencies: number[];
  costOf: (db: number) => number;
}

/** A goal on a figure that is worth improving on both sides of its limit. */
export function figureGoal(
  goal: Pick<Goal, 'measure' | 'plane' | 'limit' | 'origin' | 'waiverLimit' | 'at'>,
  { band, frequencies, costOf }: BandFigure,
): Goal {
  return {
    ...goal,
    band,
    frequencies,
    worth: { costOf: (error) => costOf(valueAtError(goal, error)), isPerBand: true },
  };
}

/** Unless a limit is stated, it is only that the amplifier amplifies. */
export const gainGoal = (figure: BandFigure, statedDb?: number): Goal =>
  figureGoal(
    {
      measure: GAIN,
      plane: 'output',
      limit: statedDb ?? 0,
      origin: statedDb === undefined ? 'implied' : 'stated',
      at: () => (response) => ({ value: gainDb(response.s.s21) }),
    },
    figure,
  );

/** A limit that nobody stated is waived, however far it is missed: a transistor alone has no noise figure to beat. */
export const noiseGoal = (figure: BandFigure, limit: number, origin: 'stated' | 'implied', z0: number): Goal =>
  figureGoal(
    {
      measure: NOISE_FIGURE,
      plane: 'input',
      limit,
      origin,
      waiverLimit: origin === 'implied' ? Infinity : undefined,
      at:
        () =>
        ({ amplifier }): Reading => {
          const noise = amplifier?.noise();
          return noise ? { value: noiseFigureDb(noise, z0) } : {};
        },
    },
    figure,
  );
