import { junction, type Junction } from '../microstrip/junction.ts';
import { microstrip, type LineConstants } from '../microstrip/line.ts';
import { openEndExtension } from '../microstrip/open-end.ts';
import type { Substrate } from '../microstrip/substrate.ts';
import { viaInductance } from '../microstrip/via.ts';
import { add, complex, div, inverse, type Complex } from '../math/complex.ts';
import { cascade, inputAdmittance, inputImpedance, transmissionLine, type Abcd } from '../rf/two-port.ts';
import { groundLength } from '../circuit/chips.ts';
import { chipOf, type Line, type SeriesParts, type Stub } from '../circuit/circuit.ts';
import { armWidths, nodesOf, type Node, type Section } from '../circuit/sections.ts';
import { BYPASS, CHIP, inParallel, partMatrix } from '../circuit/parts.ts';
import type { Chip } from '../parts/chip.ts';
import { chipMatrix, type PartData } from '../parts/model.ts';
import { LAND_PATTERNS } from '../parts/packages.ts';

/** A quantity at the simulator's nth frequency. */
type Sampled<T> = (n: number) => T;

function cached<K, V>(cache: Map<K, V>, key: K, make: () => V): V {
  let value = cache.get(key);
  if (value === undefined) cache.set(key, (value = make()));
  return value;
}

/** Chain matrices of components on one substrate at fixed frequencies. What depends on widths alone is kept. */
export class Simulator {
  private readonly substrate: Substrate;
  private readonly drill: number;
  private readonly frequencies: readonly number[];
  private readonly partData: PartData;
  private readonly lines = new Map<number, LineConstants[]>();
  private readonly ends = new Map<number, number>();
  private readonly chips = new Map<Chip, Abcd[]>();
  private readonly junctions = new Map<string, Junction>();

  constructor(board: { substrate: Substrate; drill: number }, frequencies: readonly number[], partData: PartData) {
    this.substrate = board.substrate;
    this.drill = board.drill;
    this.frequencies = frequencies;
    this.partData = partData;
  }

  /** From the section's port at port 1 to the device at port 2. */
  matrices(section: Section): Abcd[] {
    const first = this.through(section[0] as Line);
    return this.extended(
      this.frequencies.map((_, n) => first(n)),
      nodesOf(section),
    );
  }

  /** `inner` with each of `nodes`, and the trace beyond it, added at port 1. */
  extended(inner: readonly Abcd[], nodes: readonly Node[]): Abcd[] {
    const totals = [...inner];
    for (const node of nodes) {
      const [meeting, next] = [this.node(node), this.through(node.towardPort)];
      for (let n = 0; n < totals.length; n++) totals[n] = cascade(next(n), cascade(meeting(n), totals[n]));
    }
    return totals;
  }

  /** A junction with its stubs. */
  node(node: Node): Sampled<Abcd> {
    const widths = armWidths(node);
    const meeting = cached(this.junctions, widths.join(), () => junction(widths, this.substrate));
    const stubs = node.stubs.map((stub) => this.admittance(stub));
    return (n) =>
      meeting(
        this.frequencies[n],
        stubs.map((stub) => stub(n)),
      );
  }

  private strip(width: number, length: number): Sampled<Abcd> {
    const constants = cached(this.lines, width, () => this.frequencies.map(microstrip(width, this.substrate)));
    return (n) => transmissionLine(constants[n].ohms, constants[n].beta * length, constants[n].alpha * length);
  }

  private chip(chip: Chip): Abcd[] {
    return cached(this.chips, chip, () => this.frequencies.map((hz) => chipMatrix(chip, hz, this.partData)));
  }

  through(piece: Line | SeriesParts): Sampled<Abcd> {
    if (piece.kind === 'line') return this.strip(piece.width, piece.length);
    const chip = chipOf(piece);
    if (chip) {
      // The pads are lines, and the part stands for the gap between them.
      const [pad, own] = [this.strip(piece.width, (piece.length - LAND_PATTERNS[chip.size].gap) / 2), this.chip(chip)];
      return (n) => cascade(pad(n), cascade(own[n], pad(n)));
    }
    // A vendor's two-port holds the part's own length; a lumped part lies along the gap like a line.
    const measured = piece.parts.some(({ kind }) => kind === 'vendor-capacitor');
    const half = this.strip(piece.width, measured ? 0 : piece.length / 2);
    return (n) => {
      const parts = piece.parts.map((part) => partMatrix(part, this.frequencies[n], this.partData)).reduce(inParallel);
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

  /** At the centre of its junction. */
  admittance({ width, length, end }: Stub): Sampled<Complex> {
    if (end.kind === 'open') return this.open(width, length);
    if (end.kind === 'vias') {
      const ohms = this.shorted(width, length, end.count);
      return (n) => inverse(ohms(n));
    }
    if (end.kind === 'chip') {
      const [pad, own] = [this.strip(width, length), this.chip(end.chip)];
      const grounded = this.shorted(width, groundLength(end.chip, this.drill), 1);
      return (n) => inverse(inputImpedance(cascade(pad(n), own[n]), grounded(n)));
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
