import { electricalSize } from '../microstrip/junction.ts';
import { most, sum } from '../math/numbers.ts';
import { abs2, sub } from '../math/complex.ts';
import type { TwoPort } from '../rf/two-port.ts';
import { matchPoints, type Spec } from '../goals/spec.ts';
import { armWidths, junctionLengths, nodesOf, type Board, type Item } from '../circuit/circuit.ts';
import { couplings } from '../artwork/coupling.ts';
import type { Part, PartData } from '../circuit/parts.ts';
import { matchError } from '../goals/figures.ts';
import { boardModel } from '../analysis/simulator.ts';

/**
 * How far off, in metres, each item's length may effectively be. The doubt grows with a junction's size, with its
 * nearness to the next one, and at vias.
 */
function lengthDoubts(board: Board, hz: number): number[] {
  const { items, substrate } = board;
  const inside = junctionLengths(items);
  const nodes = nodesOf(items);
  return items.map((item, n) => {
    const own = nodes.filter(({ loadSide, stubs, sourceSide }) => [loadSide, sourceSide, ...stubs].includes(item));
    const widest = most([0, ...own.flatMap(armWidths)]);
    const size = most([0, ...own.map((node) => electricalSize(armWidths(node), substrate, hz))]);
    const hemmedIn = item.kind === 'stub' || own.length === 2;
    const crowding = hemmedIn
      ? Math.exp((-2 * Math.max(0, item.length - inside[n])) / (widest + 2 * substrate.height))
      : 0;
    const vias = item.kind === 'stub' && item.end.kind !== 'open' ? 0.12 : 0;
    return substrate.height * (0.04 + vias) + widest * (0.03 * size ** 2 + 0.1 * crowding) + 1e-3 * item.length;
  });
}

/**
 * Strips in line with each other whose widths are nearly but not quite equal make a step that a gridded field solver
 * cannot draw: it moves one edge onto the other. Such a board is sound but cannot be checked, so that counts as doubt.
 */
function unresolvedSteps({ items, substrate: { height } }: Board): number[] {
  const nodes = nodesOf(items);
  return items.map((item) => {
    const inLine =
      item.kind === 'stub'
        ? (nodes.find(({ stubs }) => stubs.includes(item))?.stubs ?? [])
        : items.filter(({ kind }) => kind === 'line');
    const steps = inLine.map(({ width }) => Math.abs(width - item.width)).filter((step) => step < 0.75 * height);
    return 0.7 * Math.min(most([0, ...steps]), 0.3 * height);
  });
}

/** A bypass capacitor at the edge of its tolerance, and less well mounted. */
const offNominal = (part: Part): Part =>
  part.kind === 'capacitor' ? { ...part, farads: 1.05 * part.farads, esl: part.esl + 0.1e-9 } : part;

/**
 * An estimate, for ranking only, of the reflection that etching and the models' own errors add: the root sum of
 * squares of the effects of εr, of etch, of each width, length and bypass, and of coupling that the model leaves out.
 */
export function risk(board: Board, spec: Spec, partData?: PartData): number {
  const { items, substrate } = board;
  const points = matchPoints({ ...spec, harmonics: [] }, 2).map((point) => ({ ...point, weight: 1 }));
  const frequencies = points.map(({ hz }) => hz);
  const model = boardModel(board, frequencies, spec.z0, partData);
  const errors = (responses: TwoPort[]) => responses.map((s, n) => matchError(s, points[n], spec.z0));
  const changed = (n: number, change: Partial<Item>) => model(items.with(n, { ...items[n], ...change } as Item));
  const top = most(frequencies);
  const doubts = lengthDoubts(board, top);
  const steps = unresolvedSteps(board);
  const etch = 10e-6 + 0.03 * substrate.height;
  const variants = [
    boardModel({ ...board, substrate: { ...substrate, er: substrate.er * 1.01 } }, frequencies, spec.z0, partData)(),
    ...items.flatMap((item, n) =>
      item.kind === 'stub' && item.end.kind === 'bypass'
        ? [changed(n, { end: { ...item.end, capacitors: item.end.capacitors.map(offNominal) } })]
        : [],
    ),
    model(items.map((item) => ({ ...item, width: item.width + etch }))),
    ...items.map(({ width }, n) => changed(n, { width: width + etch / 2 + steps[n] })),
    ...items.map(({ length }, n) => changed(n, { length: length + doubts[n] })),
  ].map(errors);
  const spread = most(errors(model()).map((nominal, n) => sum(variants.map((each) => abs2(sub(each[n], nominal))))));
  return Math.sqrt(spread + sum(couplings(board, top).map(({ strength }) => (3 * strength) ** 2)));
}
