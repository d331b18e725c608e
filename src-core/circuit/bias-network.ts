// A bipolar transistor's collector-feedback bias: a dropping resistor from the supply to the collector's rail, and two in
// series from that rail to the base's. Their values are worked out from the circuit, and so follow its feeds' resistors.
import { sum } from '../math/numbers.ts';
import { usualEsl } from '../parts/generic.ts';
import { nearestOhms, pairInSeries } from '../parts/resistors.ts';
import { deviceOf, isBiasFeed, partsOf, type BiasAim, type Bypass, type Circuit, type Passive } from './circuit.ts';
import { sizeOf, typeOf, type Part } from './parts.ts';
import { sectionsOf, type Section } from './sections.ts';

/** In ohms. */
export interface BiasNetwork {
  /** At the base's rail, and at the collector's. */
  base: [number, number];
  dropping: number;
  /** Of the stabilising parts between each rail and its terminal. */
  inBaseFeed: number;
  inCollectorFeed: number;
}

export interface OperatingPoint {
  collectorAmps: number;
  collectorVolts: number;
  baseAmps: number;
}

/** An inductor's winding counts as nothing, so one across a resistor shorts it. */
function directOhms(component: Passive): number {
  const parts = partsOf(component);
  if (component.kind === 'parts' && parts.some((part) => typeOf(part) === 'inductor')) return 0;
  const ohms = parts.flatMap((part) => (part.kind === 'resistor' ? part.ohms : []));
  if (component.kind === 'stub') return isBiasFeed(component) ? sum(ohms) : 0;
  return ohms.length ? 1 / sum(ohms.map((each) => 1 / each)) : 0;
}

const ohmsToRail = (section: Section): number =>
  sum(section.slice(0, section.findIndex(isBiasFeed) + 1).map(directOhms));

/** An E24 dropping resistor will do while it moves the collector's voltage by no more than this share. */
const VOLTAGE_ERROR = 0.01;

function networkFor(aim: BiasAim, inBaseFeed: number, inCollectorFeed: number): BiasNetwork {
  const { supplyVolts, collectorVolts, collectorAmps, beta, baseVolts } = aim;
  const baseAmps = collectorAmps / beta;
  const amps = collectorAmps + baseAmps;
  const wanted = Math.max(0, supplyVolts - collectorVolts - inCollectorFeed * collectorAmps) / amps;
  const usual = nearestOhms(wanted, 'E24');
  const isNear = Math.abs(usual - wanted) * amps <= VOLTAGE_ERROR * collectorVolts;
  const dropping = isNear ? usual : nearestOhms(wanted, 'E96');
  const railVolts = supplyVolts - dropping * amps;
  const base = pairInSeries((railVolts - baseVolts) / baseAmps - inBaseFeed);
  return { base, dropping, inBaseFeed, inCollectorFeed };
}

export function biasNetworkOf(circuit: Pick<Circuit, 'components'>): BiasNetwork | undefined {
  const aim = deviceOf(circuit)?.bias;
  if (!aim) return undefined;
  const [input, output] = sectionsOf(circuit).map(ohmsToRail);
  return networkFor(aim, input, output);
}

/** In the order of their references. */
export const biasOhmsOf = ({ base, dropping }: BiasNetwork): number[] => [...base, dropping];

/** A bias resistor is of the size of its rail's first capacitor. */
export function biasResistor(ohms: number, { capacitors }: Bypass): Part {
  const size = sizeOf(capacitors[0]);
  return { kind: 'resistor', ohms, esl: usualEsl(size), size };
}

/** Of a transistor with a constant β and Vbe, while it is not saturated. */
export function operatingPoint(
  { base, dropping, inBaseFeed, inCollectorFeed }: BiasNetwork,
  { supplyVolts, beta, baseVolts }: Pick<BiasAim, 'supplyVolts' | 'beta' | 'baseVolts'>,
): OperatingPoint {
  const baseAmps = Math.max(0, supplyVolts - baseVolts) / (sum(base) + inBaseFeed + (beta + 1) * dropping);
  const collectorAmps = beta * baseAmps;
  const collectorVolts = supplyVolts - dropping * (collectorAmps + baseAmps) - inCollectorFeed * collectorAmps;
  return { collectorAmps, collectorVolts, baseAmps };
}
