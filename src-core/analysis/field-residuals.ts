// What the field solver finds beyond the circuit model. Added to the model it gives the solver's own figures for the
// board that was solved, and carries them over to its tolerance corners and to the boards that tuning tries.
import { isModelledAt } from '../circuit/chips.ts';
import { deviceOf, type Board } from '../circuit/circuit.ts';
import { sub } from '../math/complex.ts';
import { clamp, most } from '../math/numbers.ts';
import { cascade, mapTwoPort, toAbcd, toScattering, invertedChain, type TwoPort } from '../rf/two-port.ts';
import type { Span } from '../solver/copper.ts';
import type { Residual } from './amplifier-model.ts';
import { boardModel, type ModelData, type Residuals } from './board-model.ts';
import type { Networks } from './field-assembly.ts';

/** Nothing beyond the range that was solved. */
export type Solved = (hz: number) => Networks | undefined;

const less = (a: TwoPort, b: TwoPort): TwoPort => mapTwoPort((entry) => sub(a[entry], b[entry]));

/** A section's residual is put down to its stabilising parts, whose crowded pads the model knows least well. */
function amplifierResiduals(board: Board, frequencies: number[], solved: Networks[], data: ModelData): Residual[] {
  const { z0 } = data;
  const inner = boardModel(board, frequencies, data)().map(({ s, amplifier }, n): Residual => {
    const dampings = (['input', 'output'] as const).flatMap((side, k) => {
      const found = solved[n].sections?.[k];
      if (!amplifier || !found) return [];
      const lessNetwork = (whole: TwoPort) =>
        toScattering(cascade(invertedChain(toAbcd(amplifier.stages[side].s, z0)), toAbcd(whole, z0)), z0);
      return less(lessNetwork(found), lessNetwork(amplifier.sections[side]));
    });
    return { s: less(s, s), dampings };
  });
  // What is left once those are put right is the coupling past the transistor.
  const residuals = { board, componentCount: board.components.length, at: () => inner, share: () => 1 };
  return boardModel(board, frequencies, { ...data, residuals })().map(({ s }, n) => ({
    ...inner[n],
    s: less(solved[n].s, s),
  }));
}

function residualsAt(board: Board, frequencies: number[], solved: Networks[], data: ModelData): Residual[] {
  if (deviceOf(board)) return amplifierResiduals(board, frequencies, solved, data);
  return boardModel(board, frequencies, data)().map(({ s }, n) => ({ s: less(solved[n].s, s) }));
}

/**
 * As shares of its frequency beyond a band: a variant takes the residual whole up to the first, and none from the second.
 * Further off lie sharp resonances, where a residual means nothing once they have moved.
 */
const FADING = { from: 0.04, to: 0.12 };

function shareNear(spans: readonly Span[], hz: number): number {
  const nearness = most(spans.map(([from, to]) => -Math.max(from / hz - 1, hz / to - 1)));
  return clamp((FADING.to + nearness) / (FADING.to - FADING.from), 0, 1);
}

/** `spans` are where the board is to work. `data` holds no residuals. */
export function residualsOf(board: Board, solved: Solved, spans: readonly Span[], data: ModelData): Residuals {
  const known = new Map<number, Residual>();
  const hasModel = (hz: number) => deviceOf(board) !== undefined || isModelledAt(board, hz, data.parts);
  return {
    board,
    componentCount: board.components.length,
    at(frequencies) {
      const lacking = frequencies.filter((hz) => !known.has(hz) && hasModel(hz) && solved(hz));
      const found = lacking.length
        ? residualsAt(
            board,
            lacking,
            lacking.flatMap((hz) => solved(hz) ?? []),
            data,
          )
        : [];
      found.forEach((residual, n) => known.set(lacking[n], residual));
      return frequencies.map((hz) => known.get(hz));
    },
    share: (hz) => shareNear(spans, hz),
  };
}
