// Fits an equivalent circuit to a transistor's S-parameters, by least squares from several starts.
import { abs, abs2, add, complex, div, mul, ONE, scale, sub, type Complex } from '../math/complex.ts';
import { byDifferences } from '../math/differences.ts';
import { Minimiser } from '../math/minimiser.ts';
import { best, clamp, spaced, sum } from '../math/numbers.ts';
import { seededRandom } from '../math/random.ts';
import { REFERENCE_OHMS, twoPortAt, type SParameters } from '../rf/s-parameters.ts';
import type { TwoPort } from '../rf/two-port.ts';
import { twoPortOf, type EquivalentCircuit, type TransistorKind } from './equivalent-circuit.ts';

export interface TransistorFit {
  kind: TransistorKind;
  circuit: EquivalentCircuit;
  /** Root mean square over the points fitted: of S11 and S22, and of S21 and S12 as shares of their sizes. */
  error: number;
}

type Name = keyof EquivalentCircuit;
type Point = { hz: number; s: TwoPort };

/** Half are spread evenly in frequency and half by ratio, so that both ends of the file count. */
const MOST_POINTS = 18;

export function pointsOf(data: SParameters): Point[] {
  const all = Array.from(data.hz).filter((hz) => hz > 0);
  const [from, to] = [all[0], all.at(-1) ?? 0].map(Math.log);
  const wanted = [
    ...spaced(Math.exp(from), Math.exp(to), MOST_POINTS / 2),
    ...spaced(from, to, MOST_POINTS / 2 + 2).map(Math.exp),
  ];
  const picked = new Set(wanted.map((hz) => best(all, (each) => -Math.abs(each - hz))));
  return [...(all.length > MOST_POINTS ? picked : all)]
    .sort((a, b) => a - b)
    .map((hz) => ({ hz, s: twoPortAt(data, hz) }));
}

/** Data sheets round S12 to about a tenth of this. */
const LEAST_FEEDBACK = 0.02;

export const misfits = (found: TwoPort, { s11, s12, s21, s22 }: TwoPort): Complex[] => [
  sub(found.s11, s11),
  sub(found.s22, s22),
  scale(sub(found.s21, s21), 1 / abs(s21)),
  scale(sub(found.s12, s12), 1 / Math.max(LEAST_FEEDBACK, abs(s12))),
];

function admittancesOf({ s11, s12, s21, s22 }: TwoPort) {
  const loop = mul(s12, s21);
  const below = scale(sub(mul(add(ONE, s11), add(ONE, s22)), loop), REFERENCE_OHMS);
  return {
    y11: div(add(mul(sub(ONE, s11), add(ONE, s22)), loop), below),
    y12: div(scale(s12, -2), below),
    y21: div(scale(s21, -2), below),
    y22: div(add(mul(add(ONE, s11), sub(ONE, s22)), loop), below),
  };
}

const TYPICAL_BETA = 150;

/** The core's elements as the lowest frequencies show them, and a package's as they usually are at the highest. */
function startOf(points: Point[], kind: TransistorKind): EquivalentCircuit {
  const { hz, s } = points[Math.min(1, points.length - 1)];
  const omega = 2 * Math.PI * hz;
  const { y11, y12, y21, y22 } = admittancesOf(s);
  const gm = abs(y21);
  const cgd = Math.max(5e-15, abs(y12) / omega);
  const cgs = Math.max(cgd, y11.im / omega - cgd);
  const cds = clamp(y22.im / omega - cgd, cgs / 30, cgs);
  const top = 2 * Math.PI * points[points.length - 1].hz;
  const lead = Math.min(0.4e-9, 15 / top);
  const pad = Math.min(0.1e-12, 0.2 / (top * REFERENCE_OHMS));
  const ohms = clamp(0.15 / gm, 0.1, 3);
  return {
    ...{ gm, tau: 0.1 / top, cgs, ri: ohms, gpi: kind === 'bipolar' ? gm / TYPICAL_BETA : 0 },
    ...{ cgd: 0.8 * cgd, cds: cds / 2, gds: Math.max(y22.re, gm / 1000), outerCgd: 0.2 * cgd },
    ...{ rg: 2 * ohms, innerLg: lead, innerCpg: pad, outerLg: lead, outerCpg: pad },
    ...{ rd: ohms, innerLd: lead, innerCpd: pad, outerLd: lead, outerCpd: pad },
    ...{ rs: ohms / 3, ls: lead / 8 },
  };
}

/** In nepers: how far an element may go from its start, and how far each further start is scattered. */
const REACH = 5;
const SCATTER = 0.9;
/** Against errors in S, for each neper from the start. It settles what the data does not. */
const RESTRAINT = 6e-4;
const RUN = { starts: 4, glance: 15, iterations: 80, tolerance: 2e-3 };

/** A bipolar transistor's β lies between these, whatever a file that begins far above its corner may suggest. */
const BETA = { least: 20, most: 1000 };

function fitOfKind(points: Point[], kind: TransistorKind): TransistorFit {
  const start = startOf(points, kind);
  const names = (Object.keys(start) as Name[]).filter((name) => start[name] > 0);
  function circuitAt(x: Float64Array): EquivalentCircuit {
    const circuit = { ...start };
    names.forEach((name, n) => (circuit[name] *= Math.exp(x[n])));
    // β is the variable, so that its limits hold.
    circuit.gpi *= circuit.gm / start.gm;
    return circuit;
  }
  const weight = 1 / Math.sqrt(4 * points.length);
  function errorsOf(circuit: EquivalentCircuit): Complex[] {
    const errors: Complex[] = [];
    for (const { hz, s } of points)
      for (const each of misfits(twoPortOf(circuit, hz), s)) errors.push(scale(each, weight));
    return errors;
  }
  const lower = names.map((name) => (name === 'gpi' ? Math.log(TYPICAL_BETA / BETA.most) : -REACH));
  const upper = names.map((name) => (name === 'gpi' ? Math.log(TYPICAL_BETA / BETA.least) : REACH));
  const restrained = (x: Float64Array) => [
    ...errorsOf(circuitAt(x)),
    ...Array.from(x, (each) => complex(RESTRAINT * each)),
  ];
  const minimiser = new Minimiser(byDifferences(restrained, 4 * points.length + names.length, lower, upper));
  const random = seededRandom(1);
  const glanced = Array.from({ length: RUN.starts }, (_, run) => {
    const x = Float64Array.from(names, () => (run ? SCATTER * (2 * random() - 1) : 0));
    return { x, cost: minimiser.run(x, 2, RUN.glance, RUN.tolerance) };
  });
  const { x } = best(glanced, ({ cost }) => -cost);
  minimiser.run(x, 2, RUN.iterations, RUN.tolerance / 10);
  const circuit = circuitAt(x);
  return { kind, circuit, error: Math.sqrt(sum(errorsOf(circuit).map(abs2))) };
}

/** Fewer cannot settle so many elements. */
const FEWEST_POINTS = 5;
/** A bipolar transistor's circuit has an element more, so it must fit this much better to be taken for one. */
const BIPOLAR_SHARE = 0.9;
/** Or it fits no worse, and has more voltage gain, gm / gds, than a microwave FET has. */
const BIPOLAR_VOLTAGE_GAIN = 300;

/** The better of a FET's circuit and a bipolar transistor's, unless the `kind` is known. Nothing, from too few points. */
export function fitTransistor(data: SParameters, kind?: TransistorKind): TransistorFit | undefined {
  const points = pointsOf(data).filter(({ s }) => abs2(s.s21) > 0);
  if (points.length < FEWEST_POINTS) return undefined;
  if (kind) return fitOfKind(points, kind);
  const [fet, bipolar] = (['fet', 'bipolar'] as const).map((each) => fitOfKind(points, each));
  const share = bipolar.circuit.gm > BIPOLAR_VOLTAGE_GAIN * bipolar.circuit.gds ? 1 : BIPOLAR_SHARE;
  return bipolar.error < share * fet.error ? bipolar : fet;
}
