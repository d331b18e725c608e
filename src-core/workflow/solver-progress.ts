export interface SolverProgress {
  /** The corrections made so far. */
  round: number;
  /** Of this round's solution, from 0 to 1. */
  share: number;
  /** How many of a search's candidates have been passed over. */
  candidate?: number;
}

export function describeProgress({ round, candidate }: SolverProgress): string {
  const board = candidate ? `candidate ${candidate + 1}` : 'the board';
  return round ? `Solving correction ${round}${candidate ? ` of ${board}` : ''}` : `Solving ${board}`;
}
