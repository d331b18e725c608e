// A section's chain matrices, kept so that a variant which differs in one place costs only that place.
import type { Passive } from '../circuit/circuit.ts';
import { armsOf, nodesOf, type Node, type Section } from '../circuit/sections.ts';
import { THROUGH, type Abcd } from '../rf/two-port.ts';
import { product, type Simulator } from './simulator.ts';

/** A junction with its stubs and the trace beyond it, or the section's first line. */
interface Cell {
  components: readonly Passive[];
  matrices: Abcd[];
}

/** One strip's width and length reach this many neighbouring cells. A variant that differs in more is a new start. */
const LOCAL_CELLS = 4;

const isSame = (a: readonly Passive[], b: readonly Passive[] = []): boolean =>
  a.length === b.length && a.every((component, n) => component === b[n]);

/** Components are compared by identity, so a caller that keeps those it has not changed gains the most. */
export class Chain {
  private readonly simulator: Simulator;
  private readonly holdsFirstLine: boolean;
  private readonly through: Abcd[];
  private cells: Cell[] = [];
  /** The product of the cells before each, and of those from each on. */
  private inner: Abcd[][] = [];
  private outer: Abcd[][] = [];

  /** Without `holdsFirstLine`, the section's first line belongs to the chain before this one. */
  constructor(simulator: Simulator, holdsFirstLine: boolean) {
    this.simulator = simulator;
    this.holdsFirstLine = holdsFirstLine;
    this.through = simulator.frequencies.map(() => THROUGH);
  }

  /** From the section's port at port 1 to the device at port 2. The same array, as long as nothing changes. */
  matrices(section: Section): Abcd[] {
    const { simulator } = this;
    const nodes = nodesOf(section);
    const wanted = [...(this.holdsFirstLine ? [[section[0]]] : []), ...nodes.map(armsOf)];
    const isKept = wanted.map((components, n) => isSame(components, this.cells.at(n)?.components));
    const cells = wanted.map((components, n): Cell => {
      if (isKept[n]) return this.cells[n];
      const node = nodes[n - Number(this.holdsFirstLine)] as Node | undefined;
      return { components, matrices: node ? simulator.beyond(node) : simulator.matrices([section[0]]) };
    });
    const first = isKept.indexOf(false);
    const last = isKept.lastIndexOf(false);
    if (cells.length !== this.cells.length || !this.inner.length || last - first >= LOCAL_CELLS) this.restart(cells);
    else if (first >= 0) {
      const changed = cells
        .slice(first, last + 1)
        .reduce((total, { matrices }) => product(matrices, total), this.inner[first]);
      return product(this.outerFrom(last + 1), changed);
    }
    return this.inner[cells.length];
  }

  private restart(cells: Cell[]): void {
    this.cells = cells;
    this.inner = [this.through];
    this.outer = [];
    for (const [n, { matrices }] of cells.entries()) this.inner.push(product(matrices, this.inner[n]));
  }

  private outerFrom(first: number): Abcd[] {
    if (first === this.cells.length) return this.through;
    return (this.outer[first] ??= product(this.outerFrom(first + 1), this.cells[first].matrices));
  }
}
