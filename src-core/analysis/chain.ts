// A section's chain matrices, kept so that a variant which differs in one place costs only that place.
import type { Line, Passive } from '../circuit/circuit.ts';
import { armsOf, nodesOf, type Node, type Section } from '../circuit/sections.ts';
import { ChainSweep } from '../rf/chain-sweep.ts';
import type { Simulator } from './simulator.ts';

/** A junction with its stubs and the trace beyond it, or the section's first line. */
interface Cell {
  components: readonly Passive[];
  matrices: ChainSweep;
}

/** One strip's width and length reach this many neighbouring cells. A variant that differs in more is a new start. */
const LOCAL_CELLS = 4;

const isSame = (a: readonly Passive[], b: readonly Passive[] = []): boolean =>
  a.length === b.length && a.every((component, n) => component === b[n]);

/** Components are compared by identity, so a caller that keeps those it has not changed gains the most. */
export class Chain {
  private readonly simulator: Simulator;
  private readonly holdsFirstLine: boolean;
  private cells: Cell[] = [];
  /** The product of the cells before each, and of those from each on. */
  private inner: ChainSweep[] = [];
  private outer: ChainSweep[] = [];

  /** Without `holdsFirstLine`, the section's first line belongs to the chain before this one. */
  constructor(simulator: Simulator, holdsFirstLine: boolean) {
    this.simulator = simulator;
    this.holdsFirstLine = holdsFirstLine;
  }

  /** From the section's port at port 1 to the device at port 2. The same object, as long as nothing changes. */
  matrices(section: Section): ChainSweep {
    const { simulator } = this;
    const nodes = nodesOf(section);
    const wanted = [...(this.holdsFirstLine ? [[section[0]]] : []), ...nodes.map(armsOf)];
    const isKept = wanted.map((components, n) => isSame(components, this.cells.at(n)?.components));
    const cells = wanted.map((components, n): Cell => {
      if (isKept[n]) return this.cells[n];
      const node = nodes[n - Number(this.holdsFirstLine)] as Node | undefined;
      return { components, matrices: node ? simulator.beyond(node) : simulator.through(section[0] as Line) };
    });
    const first = isKept.indexOf(false);
    const last = isKept.lastIndexOf(false);
    if (cells.length !== this.cells.length || !this.inner.length || last - first >= LOCAL_CELLS) this.restart(cells);
    else if (first >= 0) {
      const changed = cells
        .slice(first, last + 1)
        .reduce((total, { matrices }) => matrices.cascade(total), this.inner[first]);
      return this.outerFrom(last + 1).cascade(changed);
    }
    return this.inner[cells.length];
  }

  private restart(cells: Cell[]): void {
    this.cells = cells;
    this.inner = [ChainSweep.THROUGH];
    this.outer = [];
    for (const [n, { matrices }] of cells.entries()) this.inner.push(matrices.cascade(this.inner[n]));
  }

  private outerFrom(first: number): ChainSweep {
    if (first === this.cells.length) return ChainSweep.THROUGH;
    return (this.outer[first] ??= this.outerFrom(first + 1).cascade(this.cells[first].matrices));
  }
}
