import { radians, sum } from '../math/numbers.ts';
import { complex, type Complex } from '../math/complex.ts';
import { cascade, inputImpedance, shunt, THROUGH, transmissionLine, type Abcd } from '../rf/two-port.ts';

export type StubKind = 'open-stub' | 'short-stub';
export type ElementKind = 'line' | StubKind;

export const KINDS: readonly ElementKind[] = ['line', 'open-stub', 'short-stub'];

/** An ideal line, in series or as a shunt stub. */
export interface Element {
  kind: ElementKind;
  ohms: number;
  /** Electrical length at f1. */
  degrees: number;
  /** Its name in the topology, such as "TL1". */
  role?: string;
}

/** A ladder, from the load to the source. Neighbouring stubs share a node. */
export interface Network {
  topology: string;
  elements: Element[];
  /** The paper's intermediate values, for the topologies that follow it. */
  working?: PiWorking;
}

/** Angles are in degrees. */
export interface PiWorking {
  /** f1 / (f1 + f2). */
  p1: number;
  /** What TL1 sees at f1 and f2. */
  loads: [Complex, Complex];
  /** Its length is at f1 + f2. Absent when the loads are already conjugate. */
  tl1?: { ohms: number; degrees: number; i: number };
  zin1: Complex;
  region: 1 | 2 | 3;
  zin2: Complex;
  /** Absent when `zin2` is already Z0. */
  section?: { zt: number; thetaT1: number; zm: number; thetaM1: number; bn: number; choices: string };
}

/** A stub's susceptance times its impedance. */
export const stubTangent = (kind: StubKind, angle: number): number =>
  kind === 'open-stub' ? Math.tan(angle) : -1 / Math.tan(angle);

/** The element at `ratio` times f1. */
export function elementMatrix({ kind, ohms, degrees }: Element, ratio: number): Abcd {
  const angle = radians(degrees) * ratio;
  return kind === 'line' ? transmissionLine(ohms, angle) : shunt(complex(0, stubTangent(kind, angle) / ohms));
}

/** From the source at port 1 to the load at port 2. */
export const networkMatrix = (elements: readonly Element[], ratio: number): Abcd =>
  elements.reduce((rest, element) => cascade(elementMatrix(element, ratio), rest), THROUGH);

export const seenThrough = (elements: readonly Element[], ratio: number, load: Complex): Complex =>
  inputImpedance(networkMatrix(elements, ratio), load);

export const totalDegrees = (elements: readonly Element[]): number => sum(elements.map(({ degrees }) => degrees));

/** The lines' lengths added up, and the most that the stubs of one node add up to. */
export function extentOf(elements: readonly Element[]): { traceDegrees: number; spanDegrees: number } {
  let traceDegrees = 0;
  let spanDegrees = 0;
  let onNode = 0;
  for (const { kind, degrees } of elements) {
    traceDegrees += kind === 'line' ? degrees : 0;
    onNode = kind === 'line' ? 0 : onNode + degrees;
    spanDegrees = Math.max(spanDegrees, onNode);
  }
  return { traceDegrees, spanDegrees };
}

export const roleOf = (element: Element, index: number): string =>
  element.role ?? `${element.kind === 'line' ? 'Line' : 'Stub'} ${index + 1}`;
