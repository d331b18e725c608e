export interface SolverProgress {
  /** The corrections made so far. */
  round: number;
  /** Of this round's solution, from 0 to 1. */
  share: number;
}

export const describeProgress = ({ round }: SolverProgress): string =>
  round ? `Solving correction ${round}` : 'Solving the board';
