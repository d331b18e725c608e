import type { Board, Size } from '../circuit/circuit.ts';
import { refitVias, toGrid } from '../circuit/sizes.ts';
import type { Project } from './schema.ts';

/** The project's boards with one strip changed by hand. */
export function withStrip(
  { mode, chosen, built }: Project,
  id: string,
  change: Partial<Size> & { locked?: boolean },
): Pick<Project, 'chosen' | 'built'> {
  const edit = (board: Board): Board => {
    const items = board.items.map((item) =>
      item.id === id
        ? {
            ...item,
            ...change,
            width: toGrid(change.width ?? item.width),
            length: toGrid(change.length ?? item.length),
          }
        : item,
    );
    return refitVias({ ...board, items });
  };
  if (mode === 'match') return { chosen: chosen && { ...chosen, board: edit(chosen.board) } };
  return { built: built && { ...built, input: edit(built.input), output: edit(built.output) } };
}
