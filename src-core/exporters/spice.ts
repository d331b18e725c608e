import { asCalibrated } from '../analysis/board-model.ts';
import { lumpedJunction } from '../analysis/lumped.ts';
import type { Board, Passive, Stub } from '../circuit/circuit.ts';
import { armWidths, nodesOf, sectionsOf, type Node } from '../circuit/sections.ts';
import { microstrip } from '../microstrip/line.ts';
import { openEndExtension } from '../microstrip/open-end.ts';
import { viaInductance } from '../microstrip/via.ts';
import { formatHz } from '../units/format.ts';
import { commentText } from './touchstone.ts';

const value = (number: number): string => number.toExponential(8);

/** Cards for a matching network's strips, numbered from the load. SPICE's lines have no dispersion, so `hz` fixes it. */
class Netlist {
  readonly cards: string[] = [];
  private strips = 0;
  private readonly board: Board;
  private readonly hz: number;

  constructor(board: Board, hz: number) {
    this.board = board;
    this.hz = hz;
  }

  private constants(width: number): { ohms: number; secondsPerMetre: number } {
    const { ohms, beta } = microstrip(width, this.board.substrate)(this.hz);
    return { ohms, secondsPerMetre: beta / (2 * Math.PI * this.hz) };
  }

  line({ role, width, length }: Passive, from: string, to: string): void {
    const { ohms, secondsPerMetre } = this.constants(width);
    const card = `T${++this.strips} ${from} 0 ${to} 0 Z0=${ohms.toPrecision(9)} TD=${value(length * secondsPerMetre)}`;
    this.cards.push(`* ${commentText(role)}`, card);
  }

  private stub(stub: Stub, from: string): void {
    const { width, end } = stub;
    const { substrate, drill } = this.board;
    const tip = `tip${this.strips + 1}`;
    this.line(stub, from, tip);
    if (end.kind === 'vias') {
      this.cards.push(`L${tip} ${tip} 0 ${value(viaInductance(width, drill, end.count, substrate.height))}`);
      return;
    }
    const { ohms, secondsPerMetre } = this.constants(width);
    const fringe = (openEndExtension(width, substrate) * secondsPerMetre) / ohms;
    // An open end needs a path to ground for the operating point.
    this.cards.push(`C${tip} ${tip} 0 ${value(fringe)}`, `R${tip} ${tip} 0 1e12`);
  }

  /** A junction and its stubs, met at the SPICE node `from`. Gives the node at which the trace goes on. */
  junction(node: Node, from: string, name: string): string {
    const widths = armWidths(node);
    if (!node.stubs.length && widths[0] === widths[1]) return from;
    const { farads, henries, common } = lumpedJunction(widths, this.board.substrate, this.hz);
    const [onward, hub] = [`${name}a`, common ? `${name}s` : name];
    const arms = node.stubs.map((_, n) => `${name}s${n + 1}`);
    this.cards.push(
      `* ${['Step', 'Tee', 'Cross'][node.stubs.length]}`,
      `C${name} ${name} 0 ${value(farads)}`,
      `L${name}a ${name} ${onward} ${value(henries[0])}`,
      `L${name}b ${name} ${from} ${value(henries[1])}`,
      ...(common ? [`L${hub} ${name} ${hub} ${value(common)}`] : []),
      ...arms.map((arm, n) => `L${arm} ${hub} ${arm} ${value(henries[2 + n])}`),
    );
    node.stubs.forEach((stub, n) => this.stub(stub, arms[n]));
    return onward;
  }
}

/** A matching network's board as a lossless subcircuit, between the nodes `source` and `load`. */
export function spiceNetlist(name: string, drawn: Board, hz: number): string {
  const board = asCalibrated(drawn);
  const [section] = sectionsOf(board);
  const nodes = nodesOf(section);
  const netlist = new Netlist(board, hz);
  const endOf = (line: number) => (line === nodes.length ? 'source' : `n${line + 1}`);
  netlist.line(section[0], 'load', endOf(0));
  nodes.forEach((node, n) =>
    netlist.line(node.towardPort, netlist.junction(node, endOf(n), `j${n + 1}`), endOf(n + 1)),
  );
  return [
    `* Duomatch: ${commentText(name)}`,
    `* The board as drawn, without its loss, with every value taken at ${formatHz(Number(hz.toPrecision(4)))}.`,
    '* A junction may have a negative L or C, which suits AC analysis only.',
    '.subckt match source load',
    ...netlist.cards,
    '.ends match',
    '',
  ].join('\n');
}
