// The values that resistors are made in.
import { best } from '../math/numbers.ts';
import { E24 } from './generic.ts';

const E96_STEPS = 96;

/** One decade of each, from 100 up. */
const SERIES = {
  E24: E24.map((digits) => 10 * digits),
  E96: Array.from({ length: E96_STEPS }, (_, n) => Math.round(100 * 10 ** (n / E96_STEPS))),
};

/** Under this a resistor is a special part, and a 0 Ω link takes its place. */
const LEAST_OHMS = 1;

export function nearestOhms(wanted: number, series: keyof typeof SERIES): number {
  if (wanted < LEAST_OHMS) return wanted < LEAST_OHMS / 2 ? 0 : LEAST_OHMS;
  const decade = Math.floor(Math.log10(wanted)) - 2;
  const digits = best([...SERIES[series], 1000], (each) => -Math.abs(each * 10 ** decade - wanted));
  return Number(`${digits}e${decade}`);
}

/** The shares of a pair's resistance that its first may have. Each is large enough to isolate its end of what lies between. */
const FIRST_SHARES = [0.5, 0.55, 0.6, 0.65, 0.7];

/** Two E24 values of like size that come nearest to `wanted` in series. */
export function pairInSeries(wanted: number): [number, number] {
  const pairs = FIRST_SHARES.map((share): [number, number] => {
    const first = nearestOhms(share * wanted, 'E24');
    return [first, nearestOhms(wanted - first, 'E24')];
  });
  return best(pairs, ([first, second]) => -Math.abs(first + second - wanted));
}
