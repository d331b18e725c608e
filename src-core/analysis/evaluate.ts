// The one way from a board to its responses: as drawn, or as it might be made.
import type { Board, Component } from '../circuit/circuit.ts';
import type { Analysis, Response } from '../goals/goal.ts';
import { boardModel, type BoardModel, type ModelData } from './board-model.ts';
import { Recent } from './recent.ts';
import { asMade, componentMaker, type Deviation, type Tolerances } from './tolerances.ts';

/** What a board's responses depend on besides the board. */
export interface Conditions {
  data: ModelData;
  tolerances: Tolerances;
}

/** For many variants of one board. A component that is the same object as before is not simulated again. */
export function evaluator(
  board: Board,
  { data, tolerances }: Conditions,
  frequencies: readonly number[],
  deviation?: Deviation,
): BoardModel {
  if (!deviation) return boardModel(board, frequencies, data);
  const model = boardModel(asMade(board, tolerances, deviation), frequencies, data);
  const make = componentMaker(board, tolerances, deviation);
  const made = new Recent<Component, Component>();
  const asMadeOnce = (component: Component) => made.of(component, () => make(component));
  return (components = board.components, sample) => model(components.map(asMadeOnce), sample);
}

export const evaluate = (
  board: Board,
  { data, tolerances }: Conditions,
  frequencies: readonly number[],
  deviation?: Deviation,
): Response[] => boardModel(deviation ? asMade(board, tolerances, deviation) : board, frequencies, data)();

/** The board as drawn, at any frequencies. */
export const boardAnalysis =
  (board: Board, data: ModelData): Analysis =>
  (frequencies) =>
    boardModel(board, frequencies, data)();
