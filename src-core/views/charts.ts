import { spaced } from '../math/numbers.ts';
import { add, polar, type Complex } from '../math/complex.ts';
import { bandFrequencies, type Spec } from '../goals/spec.ts';
import type { Chart } from './view.ts';

export const inGhz = (frequencies: number[]): number[] => frequencies.map((hz) => hz / 1e9);

export const chartBands = ({ bands }: Pick<Spec, 'bands'>): Chart['bands'] =>
  bands.map(({ hz, width }) => ({
    centre: hz / 1e9,
    from: (hz * (1 - width / 2)) / 1e9,
    to: (hz * (1 + width / 2)) / 1e9,
  }));

/** `count` frequencies from below f1 to `top`, with more in and around the bands and the centres exactly. */
export function sweep(spec: Pick<Spec, 'bands'>, count: number, top = 1.3 * spec.bands[1].hz): number[] {
  const close = spec.bands.flatMap((band) => [
    ...bandFrequencies(band, 13),
    ...spaced(0.97 * band.hz, 1.03 * band.hz, 24),
  ]);
  const all = [...spaced(0.5 * spec.bands[0].hz, top, count), ...close].map(Math.round);
  const centres = spec.bands.map(({ hz }) => hz);
  return [...new Set([...all.filter((hz) => centres.every((centre) => Math.abs(hz - centre) >= 1)), ...centres])].sort(
    (a, b) => a - b,
  );
}

export const circle = (centre: Complex, radius: number, points = 73): Complex[] =>
  spaced(0, 2 * Math.PI, points).map((angle) => add(centre, polar(radius, angle)));
