import { sum } from '../math/numbers.ts';
import { brokenRules } from '../outcome.ts';
import { ENOUGH_DB } from '../synthesis/ranking.ts';
import { isSpot, type Spec } from '../goals/spec.ts';
import type { Board } from '../circuit/circuit.ts';
import type { Design } from './search.ts';

/** Under this width a strip's impedance hangs on the shape of its etched edges, which no model here knows. */
export const comfortableWidth = ({ substrate, fabrication }: Pick<Board, 'substrate' | 'fabrication'>): number =>
  Math.max(2.5 * fabrication.minTrace, 0.8 * substrate.height);

/** Boards within the rules come first, then those that meet the goal, then the best trade of match, loss and size. */
export function rankDesigns(designs: Design[], spec: Spec): Design[] {
  const score = ({ network, board, geometry: { outline }, performance, findings, expectedDb }: Design): number => {
    const drilled = board.items.filter((item) => item.kind === 'stub' && item.end.kind !== 'open').length;
    const thinness = sum(board.items.map(({ width }) => Math.max(0, Math.log(comfortableWidth(board) / width))));
    const complexity = 0.4 * network.elements.length + 0.7 * drilled + 1.5 * thinness + 0.5 * findings.length;
    const cost = 5 * performance.worstInsertionLossDb + complexity + 1.5 * Math.log(outline.x1 * outline.y1);
    // Short of the goal, the match itself is what is wanted.
    const met = performance.meritDb - 2 * performance.worstInsertionLossDb >= spec.goalDb;
    const quality = met ? 100 + Math.min(expectedDb, ENOUGH_DB) - cost : expectedDb - cost / 5;
    const exact = isSpot(spec) && performance.meritDb >= ENOUGH_DB ? 10 : 0;
    return quality + exact - (brokenRules(findings).length ? 1000 : 0);
  };
  return designs.toSorted((a, b) => score(b) - score(a));
}

/** Whether every width and length is within about a tenth of the other board's. */
export function areAlike({ items: a, substrate }: Board, { items: b }: Board): boolean {
  const near = (p: number, q: number, slack: number) => Math.abs(p - q) < 0.1 * p + slack;
  return (
    a.length === b.length &&
    a.every(
      ({ kind, width, length }, n) =>
        kind === b[n].kind &&
        near(width, b[n].width, substrate.height / 5) &&
        near(length, b[n].length, substrate.height),
    )
  );
}

const KEPT_PER_TOPOLOGY = 8;

/** Different networks can tune to much the same board; of those the first is kept, and a few of each topology. */
export function distinct(ranked: Design[]): Design[] {
  const kept: Design[] = [];
  for (const design of ranked) {
    const kin = kept.filter(({ network }) => network.topology === design.network.topology);
    if (kin.length < KEPT_PER_TOPOLOGY && !kin.some(({ board }) => areAlike(board, design.board))) kept.push(design);
  }
  return kept;
}
