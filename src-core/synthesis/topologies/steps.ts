// Steps that several closed forms share. Any line or stub that is a multiple of 180° at f1 + f2 acts in conjugate
// ways at the two frequencies, so once the loads are conjugate only f1 is left to match.
import { bisect, degrees, spaced } from '../../math/numbers.ts';
import { giveUp } from '../../outcome.ts';
import { abs, abs2, arg, conj, sub, type Complex } from '../../math/complex.ts';
import { reflection } from '../../rf/reflection.ts';
import { significant } from '../../units/format.ts';
import { seenThrough, stubTangent, type Element, type PiWorking } from '../network.ts';
import type { SynthesisOptions } from '../options.ts';
import type { LoadPair } from './topology.ts';

export const STUB_KINDS = ['open-stub', 'short-stub'] as const;

/** The angle at f1, in radians, of a line that is `n` half waves long at f1 + f2. */
export const halfWaves = (n: number, { ratio }: LoadPair): number => (n * Math.PI) / (1 + ratio);

/** The angle in [0, π) that differs from `angle` by half turns. */
export const withinHalfTurn = (angle: number): number => angle - Math.PI * Math.floor(angle / Math.PI);

export const line = (role: string, ohms: number, angle: number): Element => ({
  kind: 'line',
  ohms,
  degrees: degrees(angle),
  role,
});

/** Impedances spread evenly, by ratio, from one limit to the other. */
export const impedanceGrid = ({ minOhms, maxOhms }: SynthesisOptions, count: number): number[] =>
  spaced(0, 1, count).map((share) => Math.min(maxOhms, minOhms * (maxOhms / minOhms) ** share));

/** Where `f` changes sign between neighbouring samples. Poles are found too; simulation weeds them out. */
export function signChanges(f: (x: number) => number, samples: number[]): number[] {
  const values = samples.map(f);
  return samples.slice(1).flatMap((x, n) => {
    const sign = Math.sign(values[n]);
    return values[n] * values[n + 1] <= 0 ? [bisect((at) => Math.sign(f(at)) === sign, samples[n], x, 40)] : [];
  });
}

export interface Conjugated {
  elements: Element[];
  /** At f1; at f2 it is the conjugate. */
  zin: Complex;
  tl1?: PiWorking['tl1'];
}

/**
 * The ways for TL1 to make the loads conjugate: the paper's eq. 2 and 3. They are written here as "the line on
 * which both loads reflect equally, turned until their angles cancel", which has no singular angle.
 */
export function conjugating(pair: LoadPair, options: SynthesisOptions, choices = 3): Conjugated[] {
  const [a, b] = pair.loads;
  const tiny = 1e-9 * (abs(a) + abs(b));
  const using = (ohms: number): Conjugated[] => {
    const turn = withinHalfTurn((arg(reflection(a, ohms)) + arg(reflection(b, ohms))) / 2);
    return Array.from({ length: choices }, (_, i) => {
      const angle = (turn < 1e-7 ? Math.PI : turn) + i * Math.PI;
      const elements = [line('TL1', ohms, angle / (1 + pair.ratio))];
      return { elements, zin: seenThrough(elements, 1, a), tl1: { ohms, degrees: degrees(angle), i } };
    });
  };
  if (Math.abs(a.re - b.re) < tiny) {
    if (Math.abs(Math.abs(a.im) - Math.abs(b.im)) > tiny) {
      giveUp('eq. 2 divides by zero: the two resistances are equal, and no TL1 makes these loads conjugate');
    }
    // Eq. 2 is 0/0, and a line of any impedance will do.
    const lines = impedanceGrid(options, 7).flatMap(using);
    return abs(sub(a, conj(b))) < 2 * tiny ? [{ elements: [], zin: a }, ...lines] : lines;
  }
  const square = (a.re * abs2(b) - b.re * abs2(a)) / (b.re - a.re);
  if (!(square > 0)) {
    giveUp(`eq. 2 has no real root (Z1² = ${significant(square)} Ω²), so no TL1 makes these loads conjugate`);
  }
  return using(Math.sqrt(square));
}

/** Below this share of the port's admittance, a stub is left out: doing so reflects under −60 dB. */
export const NEGLIGIBLE = 5e-4;

/** The stub of `r` half waves at f1 + f2 that has `susceptance` at f1, and its opposite at f2: eq. 33 to 39. */
export function conjugateStub(role: string, susceptance: number, r: number, pair: LoadPair): Element {
  const angle = halfWaves(r, pair);
  const kind = susceptance * Math.tan(angle) > 0 ? 'open-stub' : 'short-stub';
  return { kind, ohms: stubTangent(kind, angle) / susceptance, degrees: degrees(angle), role };
}

/** Stubs of up to 180° that have any two given susceptances at f1 and f2. */
export function stubsWith(role: string, b1: number, b2: number, { ratio }: LoadPair): Element[] {
  return STUB_KINDS.flatMap((kind) => {
    const balance = (angle: number) => b2 * stubTangent(kind, angle) - b1 * stubTangent(kind, angle * ratio);
    return signChanges(balance, spaced(0.01, Math.PI - 0.01, 60))
      .map((angle) => ({ kind, ohms: stubTangent(kind, angle) / b1, degrees: degrees(angle), role }))
      .filter(({ ohms }) => ohms > 1e-3 && ohms < 1e6);
  });
}
