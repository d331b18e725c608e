// Tuning cannot see a strip grow into a feed's capacitors. Where one has, the network is moved away from the feed.
import { copperFaults } from '../../artwork/clearances.ts';
import { drawCircuit } from '../../artwork/geometry.ts';
import type { Board } from '../../circuit/circuit.ts';
import { dampingOf, mapSections } from '../../circuit/sections.ts';
import { toGrid } from '../../circuit/sizes.ts';

/** In metres, one after another. */
const MOVES = [1.2e-3, 2e-3, 3e-3];

export const faultsOf = (board: Board) => copperFaults(drawCircuit(board), board);

/** With a longer line between the stabilising parts and the network, on each side where the two clash. */
function movedApart(board: Board, distance: number): Board | undefined {
  const clashes = faultsOf(board).map(({ components = [] }) => components);
  let isMoved = false;
  const moved = mapSections(board, (section) => {
    const last = dampingOf(section).length - 1;
    const places = clashes.map((ids) => ids.map((id) => section.findIndex((each) => each.id === id)));
    if (!places.some((each) => each.some((n) => n >= 0 && n <= last) && each.some((n) => n > last))) return section;
    isMoved = true;
    return section.with(last, { ...section[last], length: toGrid(section[last].length + distance) });
  });
  return isMoved ? moved : undefined;
}

/** The board as it is, unless moving its networks away and tuning them again clears its copper. */
export function withFeedsCleared(board: Board, retune: (moved: Board) => Board): Board {
  let reached = board;
  for (const distance of MOVES) {
    const moved = movedApart(reached, distance);
    if (!moved) break;
    reached = retune(moved);
    if (!faultsOf(reached).length) return reached;
  }
  return board;
}
