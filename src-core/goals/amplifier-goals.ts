// The goals of a whole amplifier, besides its matches.
import { abs, mul } from '../math/complex.ts';
import { noiseFigureDb } from '../rf/noise.ts';
import { gainDb } from '../rf/reflection.ts';
import { mu, rollettK } from '../rf/stability.ts';
import { flipped, inputReflection, type TwoPort } from '../rf/two-port.ts';
import type { AmplifierResponse, Goal, Reading } from './goal.ts';

/** K − 1, or something negative where μ is under 1. A network that reflects nearly everything brings μ to 1 whatever the margin, and leaves K alone. */
export function stabilitySlack(s: TwoPort): number {
  const k = rollettK(s);
  return k > 1 && mu(s) < 1 ? -k : k - 1;
}

/** What a wave is multiplied by on going once round the transistor's gate or drain, with Z0 on both connectors. */
export function loopGain({ sections: { input, output }, transistor }: AmplifierResponse, plane: 'gate' | 'drain') {
  return plane === 'gate'
    ? mul(input.s22, inputReflection(transistor, output.s22))
    : mul(output.s22, inputReflection(flipped(transistor), input.s22));
}

/** Between two passive sides a loop's gain may come near 1 and yet cannot reach it, so there it has ample slack. */
export function loopSlack(amplifier: AmplifierResponse, plane: 'gate' | 'drain'): number {
  const loop = loopGain(amplifier, plane);
  return abs(loop) < 1 ? AMPLE_SLACK : 1 - loop.re;
}

const AMPLE_SLACK = 1e3;

/**
 * μ shows what the connectors can see. Behind a lossy network a loop may still oscillate unseen, and by Nyquist's
 * criterion it cannot while the real part of its gain stays under 1.
 */
export function stabilityGoals(frequencies: number[]): Goal[] {
  const atPlane = (plane: 'gate' | 'drain'): Goal => ({
    ...{ measure: 'loop-gain', plane, limit: 1, frequencies },
    at:
      () =>
      ({ amplifier }) =>
        amplifier ? { value: loopGain(amplifier, plane).re, slack: loopSlack(amplifier, plane) } : {},
  });
  const at: Goal['at'] = () => (response) => ({ value: mu(response.s), slack: stabilitySlack(response.s) });
  return [{ measure: 'mu', plane: 'output', limit: 1, frequencies, at }, atPlane('gate'), atPlane('drain')];
}

/** For each band. Unless a limit is stated, it is only that the amplifier amplifies. */
export const gainGoals = (bandsFrequencies: number[][], stated?: number): Goal[] =>
  bandsFrequencies.map((frequencies, band) => ({
    ...{ measure: 'gain', plane: 'output', band, limit: stated ?? 0, optional: stated === undefined, frequencies },
    at: () => (response) => ({ value: gainDb(response.s.s21) }),
  }));

export const noiseGoal = (frequencies: number[], band: number, limit: number, optional: boolean, z0: number): Goal => ({
  ...{ measure: 'noise-figure', plane: 'input', band, limit, optional, frequencies },
  at:
    () =>
    ({ amplifier }): Reading => {
      const noise = amplifier?.noise();
      return noise ? { value: noiseFigureDb(noise, z0) } : {};
    },
});
