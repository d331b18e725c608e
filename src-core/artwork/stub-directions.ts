import { best, sum } from '../math/numbers.ts';
import { nodesOf, type Board, type Item } from '../circuit/circuit.ts';
import { couplings } from './coupling.ts';
import { drawBoard } from './geometry.ts';
import { checkGeometry } from './rules.ts';

/** Puts each stub on the side that keeps it farthest from the others, alternating where that is as good. */
export function chooseSides(board: Board, hz: number): Board {
  const stubs = board.items.filter((item) => item.kind === 'stub');
  const trials = Array.from({ length: 2 ** Math.max(0, stubs.length - 1) }, (_, flips) => ({
    ...board,
    items: board.items.map((item): Item => {
      if (item.kind !== 'stub') return item;
      const n = stubs.indexOf(item);
      return { ...item, side: (n + (((2 * flips) >> n) & 1)) % 2 ? -1 : 1 };
    }),
  })).filter(({ items }) => nodesOf(items).every(({ stubs: [a, b] }) => !b || a.side !== b.side));
  return best(trials, (trial) => {
    const clashes = checkGeometry(drawBoard(trial), trial.items, trial.fabrication).length;
    return -clashes - Math.max(1e-3, sum(couplings(trial, hz).map(({ strength }) => strength)));
  });
}
