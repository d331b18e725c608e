import { junction, type Junction } from '../microstrip/junction.ts';
import { stripConstants } from '../microstrip/coplanar.ts';
import type { LineConstants } from '../microstrip/line.ts';
import { openEndExtension } from '../microstrip/open-end.ts';
import type { Substrate } from '../microstrip/substrate.ts';
import { viaInductance } from '../microstrip/via.ts';
import { add, complex, div, inverse, ZERO, type Complex } from '../math/complex.ts';
import {
  cascade,
  inputAdmittance,
  inputImpedance,
  shunt,
  THROUGH,
  transmissionLine,
  type Abcd,
} from '../rf/two-port.ts';
import { bypassLayout, type BypassLayout } from '../circuit/bypass.ts';
import { groundLength } from '../circuit/chips.ts';
import {
  holdsGap,
  type Bypass,
  type Device,
  type Line,
  type Passive,
  type SeriesParts,
  type Size,
  type Strip,
  type Stub,
} from '../circuit/circuit.ts';
import { groundingOf } from '../circuit/grounding.ts';
import { armWidths, nodesOf, type Node, type Section } from '../circuit/sections.ts';
import { inParallel, landOf, partMatrix, withStandIn, type Part } from '../circuit/parts.ts';
import type { PartData } from '../parts/model.ts';
import { runsOf } from '../artwork/runs.ts';
import { isFolded, straightLength } from '../circuit/folds.ts';
import { foldedMatrices } from './folded-strip.ts';
import { couplingMatrix, parallelPairs } from './parallel-runs.ts';

/** A quantity at the simulator's nth frequency. */
type Sampled<T> = (n: number) => T;

function cached<K, V>(cache: { get(key: K): V | undefined; set(key: K, value: V): unknown }, key: K, make: () => V): V {
  let value = cache.get(key);
  if (value === undefined) cache.set(key, (value = make()));
  return value;
}

/** Chain matrices of components on one substrate at fixed frequencies. What depends on widths alone is kept. */
export class Simulator {
  readonly frequencies: readonly number[];
  private readonly substrate: Substrate;
  private readonly drill: number;
  private readonly hasStandIns: boolean;
  private readonly partData: PartData;
  private readonly lines = new Map<number | string, LineConstants[]>();
  private readonly ends = new Map<number, number>();
  private readonly parts = new Map<Part, Abcd[]>();
  private readonly rails = new Map<Part[], Map<string, Complex[]>>();
  private readonly folds = new WeakMap<Strip, Abcd[]>();
  private readonly junctions = new Map<string, Junction>();

  /** With `hasStandIns`, a generic part takes the place of a vendor's beyond its data: stability must be known there too. */
  constructor(
    board: { substrate: Substrate; drill: number },
    frequencies: readonly number[],
    partData: PartData,
    hasStandIns = false,
  ) {
    this.hasStandIns = hasStandIns;
    this.substrate = board.substrate;
    this.drill = board.drill;
    this.frequencies = frequencies;
    this.partData = partData;
  }

  /** From the section's port at port 1 to the device at port 2. */
  matrices(section: Section): Abcd[] {
    const { totals, coupling } = this.walk(section);
    return coupling ? totals.map((total, n) => cascade(total, coupling[n])) : totals;
  }

  /** What the coupling between a folded strip and the others adds at the device's end. Nothing, if there is none. */
  coupling(section: Section): Abcd[] | undefined {
    return section.some(isFolded) ? this.walk(section).coupling : undefined;
  }

  private walk(section: Section): { totals: Abcd[]; coupling?: Abcd[] } {
    const hasFolds = section.some(isFolded);
    const waves = new Map<Passive, { states: Abcd[]; along: number }>();
    let totals = this.frequencies.map(() => THROUGH);
    const pass = (piece: Line | SeriesParts) => {
      if (hasFolds) waves.set(piece, { states: totals, along: straightLength(piece) });
      const next = this.through(piece);
      totals = totals.map((total, n) => cascade(next(n), total));
    };
    pass(section[0] as Line);
    for (const node of nodesOf(section)) {
      for (const stub of hasFolds ? node.stubs : []) {
        const admittance = this.admittance(stub);
        const states = totals.map(({ a, b }, n) => cascade(shunt(admittance(n)), { a, b, c: ZERO, d: ZERO }));
        waves.set(stub, { states, along: 0 });
      }
      const meeting = this.node(node);
      totals = totals.map((total, n) => cascade(meeting(n), total));
      pass(node.towardPort);
    }
    if (!hasFolds) return { totals };
    const pairs = parallelPairs(runsOf(section), (a, b) => a !== b && (isFolded(a) || isFolded(b)), this.substrate);
    const coupling = this.frequencies.map((hz, n) =>
      couplingMatrix(pairs, hz, (component) => {
        const { states = totals, along = 0 } = waves.get(component) ?? {};
        return { line: this.constants(component.width)[n], along, state: states[n] };
      }),
    );
    return { totals, coupling };
  }

  /** A junction with its stubs, and the trace beyond it. */
  beyond(node: Node): Abcd[] {
    const [meeting, next] = [this.node(node), this.through(node.towardPort)];
    return this.frequencies.map((_, n) => cascade(next(n), meeting(n)));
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

  private constants(width: number, groundGap?: number): LineConstants[] {
    return cached(this.lines, groundGap === undefined ? width : `${width} ${groundGap}`, () =>
      this.frequencies.map(stripConstants(width, this.substrate, groundGap)),
    );
  }

  private strip(width: number, length: number, groundGap?: number): Sampled<Abcd> {
    const constants = this.constants(width, groundGap);
    return (n) => transmissionLine(constants[n].ohms, constants[n].beta * length, constants[n].alpha * length);
  }

  /** A strip from its start, with its bends and the coupling among its own legs, and then `beyond` more of plain line. */
  private course(strip: Size | Strip, beyond = 0): Sampled<Abcd> {
    if (!('kind' in strip) || !isFolded(strip)) return this.strip(strip.width, strip.length + beyond);
    const own = cached(this.folds, strip, () =>
      foldedMatrices(strip, this.frequencies, this.constants(strip.width), this.substrate),
    );
    const more = this.strip(strip.width, beyond);
    return (n) => cascade(own[n], more(n));
  }

  private part(part: Part): Abcd[] {
    const at = (hz: number): Part => (this.hasStandIns ? withStandIn(part, hz, this.partData) : part);
    return cached(this.parts, part, () => this.frequencies.map((hz) => partMatrix(at(hz), hz, this.partData)));
  }

  through(piece: Line | SeriesParts): Sampled<Abcd> {
    if (piece.kind === 'line')
      return isFolded(piece) ? this.course(piece) : this.strip(piece.width, piece.length, piece.groundGap);
    // The pads are lines.
    const half = this.strip(piece.width, (piece.length - (holdsGap(piece) ? landOf(piece.parts[0]).gap : 0)) / 2);
    const own = piece.parts.map((part) => this.part(part));
    return (n) => {
      const pad = half(n);
      return cascade(pad, cascade(own.map((each) => each[n]).reduce(inParallel), pad));
    };
  }

  private open(strip: Size): Sampled<Complex> {
    const { width } = strip;
    const extension = cached(this.ends, width, () => openEndExtension(width, this.substrate));
    const line = this.course(strip, extension);
    return (n) => {
      const { a, c } = line(n);
      return div(c, a);
    };
  }

  /** The impedance of a strip that ends in vias. */
  private shorted(strip: Size, count: number): Sampled<Complex> {
    const henries = viaInductance(strip.width, this.drill, count, this.substrate.height);
    const line = this.course(strip);
    return (n) => inputImpedance(line(n), complex(0, 2 * Math.PI * this.frequencies[n] * henries));
  }

  /** The impedance from a transistor's common lead to the ground plane. Its rows of vias are taken not to couple. */
  ground(device: Device, padWidth: number): Complex[] | undefined {
    const legs = groundingOf(device, padWidth, this.drill)?.rows.flatMap(({ x, run, count }) =>
      run === undefined ? [] : [this.shorted({ width: Math.abs(x[1] - x[0]), length: run }, count)],
    );
    return legs && this.frequencies.map((_, n) => inverse(legs.map((leg) => inverse(leg(n))).reduce(add)));
  }

  /** At the centre of its junction. */
  admittance(stub: Stub): Sampled<Complex> {
    const { width, length, end } = stub;
    if (end.kind === 'open') return this.open(stub);
    if (end.kind === 'vias') {
      const ohms = this.shorted(stub, end.count);
      return (n) => inverse(ohms(n));
    }
    if (end.kind === 'chip') {
      const [pad, own] = [this.strip(width, length), this.part(end.chip)];
      const grounded = this.shorted({ width, length: groundLength(end.chip, this.drill) }, 1);
      return (n) => inverse(inputImpedance(cascade(pad(n), own[n]), grounded(n)));
    }
    return this.bypassed(stub, end);
  }

  private bypassed(stub: Stub, end: Bypass): Sampled<Complex> {
    const { width } = stub;
    const layout = bypassLayout(end, width, this.drill);
    const { inline, rail } = layout;
    const known = cached(this.rails, end.capacitors, () => new Map<string, Complex[]>());
    const atRail = cached(known, `${rail.width} ${rail.from} ${rail.to}`, () => this.rail(layout));
    // As in the trace, a library's part stands for its gap, and any other lies along it.
    const inward = inline
      .map(({ part, from, to }, k) => {
        const reach = part.kind === 'chip' ? from : to;
        return {
          lead: k ? this.strip(width, reach - inline[k - 1].to) : this.course(stub, reach),
          own: this.part(part),
        };
      })
      .reverse();
    if (inward.length) {
      return (n) =>
        inward.reduce((y, { lead, own }) => inputAdmittance(lead(n), inputAdmittance(own[n], y)), atRail[n]);
    }
    const line = this.course(stub);
    return (n) => inputAdmittance(line(n), atRail[n]);
  }

  /** The admittance of a rail with its capacitors. A supply's wires are unknown, and its far end is taken as open. */
  private rail({ rail, capacitors }: BypassLayout): Complex[] {
    const end = this.open({ width: rail.width, length: rail.to - capacitors[capacitors.length - 1].at });
    const inward = capacitors
      .map(({ part, at, toVia }, k) => ({
        own: this.part(part),
        ground: this.shorted(
          { width: landOf(part).padWidth, length: (part.kind === 'chip' ? 0 : landOf(part).gap) + toVia },
          1,
        ),
        before: this.strip(rail.width, at - (k ? capacitors[k - 1].at : rail.from)),
      }))
      .reverse();
    return this.frequencies.map((_, n) =>
      inward.reduce(
        (y, { own, ground, before }) => inputAdmittance(before(n), add(y, inverse(inputImpedance(own[n], ground(n))))),
        end(n),
      ),
    );
  }
}
