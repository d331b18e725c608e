import { junction, type Junction } from '../microstrip/junction.ts';
import { microstrip, type LineConstants } from '../microstrip/line.ts';
import { openEndExtension } from '../microstrip/open-end.ts';
import type { Substrate } from '../microstrip/substrate.ts';
import { viaInductance } from '../microstrip/via.ts';
import { add, complex, div, inverse, mix, ZERO, type Complex } from '../math/complex.ts';
import {
  cascade,
  inputAdmittance,
  inputImpedance,
  toScattering,
  transmissionLine,
  type Abcd,
  type TwoPort,
} from '../rf/two-port.ts';
import {
  armWidths,
  nodesOf,
  type Board,
  type Calibration,
  type Gap,
  type Item,
  type Line,
  type Stub,
} from '../circuit/circuit.ts';
import { BYPASS, CHIP, inParallel, partMatrix, type PartData } from '../circuit/parts.ts';

/** A quantity at the simulator's nth frequency. */
type Sampled<T> = (n: number) => T;

function cached<K, V>(cache: Map<K, V>, key: K, make: () => V): V {
  let value = cache.get(key);
  if (value === undefined) cache.set(key, (value = make()));
  return value;
}

/** Chain matrices of items on one substrate at fixed frequencies. What depends on widths alone is kept. */
export class Simulator {
  private readonly substrate: Substrate;
  private readonly drill: number;
  private readonly frequencies: readonly number[];
  private readonly partData: PartData;
  private readonly lines = new Map<number, LineConstants[]>();
  private readonly ends = new Map<number, number>();
  private readonly junctions = new Map<string, Junction>();

  constructor(board: Pick<Board, 'substrate' | 'fabrication'>, frequencies: readonly number[], partData: PartData) {
    this.substrate = board.substrate;
    this.drill = board.fabrication.minDrill;
    this.frequencies = frequencies;
    this.partData = partData;
  }

  /** From the source at port 1 to the load at port 2. */
  matrices(items: readonly Item[]): Abcd[] {
    const nodes = nodesOf(items);
    const first = this.through(items[0] as Line);
    const totals = this.frequencies.map((_, n) => first(n));
    for (const node of nodes) {
      const widths = armWidths(node);
      const meeting = cached(this.junctions, widths.join(), () => junction(widths, this.substrate));
      const stubs = node.stubs.map((stub) => this.admittance(stub));
      const next = this.through(node.sourceSide);
      this.frequencies.forEach((hz, n) => {
        const ends = stubs.map((stub) => stub(n));
        totals[n] = cascade(next(n), cascade(meeting(hz, ends), totals[n]));
      });
    }
    return totals;
  }

  private strip(width: number, length: number): Sampled<Abcd> {
    const constants = cached(this.lines, width, () => this.frequencies.map(microstrip(width, this.substrate)));
    return (n) => transmissionLine(constants[n].ohms, constants[n].beta * length, constants[n].alpha * length);
  }

  private through(item: Line | Gap): Sampled<Abcd> {
    if (item.kind === 'line') return this.strip(item.width, item.length);
    // A vendor's two-port holds the part's own length; a lumped part lies along the gap like a line.
    const measured = item.parts.some(({ kind }) => kind === 'vendor-capacitor');
    const half = this.strip(item.width, measured ? 0 : item.length / 2);
    return (n) => {
      const parts = item.parts.map((part) => partMatrix(part, this.frequencies[n], this.partData)).reduce(inParallel);
      return cascade(half(n), cascade(parts, half(n)));
    };
  }

  private open(width: number, length: number): Sampled<Complex> {
    const extension = cached(this.ends, width, () => openEndExtension(width, this.substrate));
    const line = this.strip(width, length + extension);
    return (n) => {
      const { a, c } = line(n);
      return div(c, a);
    };
  }

  /** The impedance of a strip that ends in vias. */
  private shorted(width: number, length: number, count: number): Sampled<Complex> {
    const henries = viaInductance(width, this.drill, count, this.substrate.height);
    const line = this.strip(width, length);
    return (n) => inputImpedance(line(n), complex(0, 2 * Math.PI * this.frequencies[n] * henries));
  }

  private admittance({ width, length, end }: Stub): Sampled<Complex> {
    if (end.kind === 'open') return this.open(width, length);
    if (end.kind === 'vias') {
      const ohms = this.shorted(width, length, end.count);
      return (n) => inverse(ohms(n));
    }
    const padWidth = Math.max(width, BYPASS.padWidth);
    const line = this.strip(width, length + (end.resistor ? CHIP.gap : 0));
    const toCapacitors = this.strip(padWidth, CHIP.padWidth / 2);
    const beyond = this.open(padWidth, BYPASS.padLength - CHIP.padWidth / 2);
    const ground = this.shorted(CHIP.padWidth, CHIP.gap + BYPASS.groundLength, 1);
    return (n) => {
      const hz = this.frequencies[n];
      const branches = end.capacitors.map((part) =>
        inverse(inputImpedance(partMatrix(part, hz, this.partData), ground(n))),
      );
      const lead = end.resistor ? cascade(line(n), partMatrix(end.resistor, hz, this.partData)) : line(n);
      return inputAdmittance(cascade(lead, toCapacitors(n)), branches.reduce(add, beyond(n)));
    };
  }
}

export const mapTwoPort = (value: (entry: keyof TwoPort) => Complex): TwoPort => ({
  s11: value('s11'),
  s12: value('s12'),
  s21: value('s21'),
  s22: value('s22'),
});

function residualAt({ residuals }: Calibration, hz: number): TwoPort {
  const above = residuals.findIndex((point) => point.hz >= hz);
  if (residuals[above]?.hz === hz) return residuals[above].s;
  if (above < 1) return mapTwoPort(() => ZERO);
  const [low, high] = [residuals[above - 1], residuals[above]];
  return mapTwoPort((entry) => mix(low.s[entry], high.s[entry], (hz - low.hz) / (high.hz - low.hz)));
}

/** Simulates a board, and variants of it that differ in their items, with its calibration if it has one. */
export function boardModel(
  board: Board,
  frequencies: readonly number[],
  z0: number,
  partData: PartData = {},
): (items?: readonly Item[]) => TwoPort[] {
  const { calibration } = board;
  const substrate = { ...board.substrate, er: calibration?.er ?? board.substrate.er };
  const simulator = new Simulator({ ...board, substrate }, frequencies, partData);
  const simulate = (items: readonly Item[]) => simulator.matrices(items).map((matrix) => toScattering(matrix, z0));
  if (!calibration) return (items = board.items) => simulate(items);

  const residuals = frequencies.map((hz) => residualAt(calibration, hz));
  const asEtched = (item: Item): Item => {
    const { width = 0, length = 0 } = calibration.offsets[item.id] ?? {};
    return { ...item, width: Math.max(item.width / 2, item.width + width), length: item.length + length };
  };
  return (items = board.items) =>
    simulate(items.map(asEtched)).map((s, n) => mapTwoPort((entry) => add(s[entry], residuals[n][entry])));
}
