// What the field solver finds beyond the circuit model. Added to the model it gives the solver's own figures for the
// board that was solved, and carries them over to its tolerance corners and to the boards that tuning tries.
import { isModelledAt } from '../circuit/chips.ts';
import { deviceOf, type Board } from '../circuit/circuit.ts';
import { scale, sub } from '../math/complex.ts';
import { clamp, most } from '../math/numbers.ts';
import {
  cascade,
  largestDifference,
  mapTwoPort,
  toAbcd,
  toScattering,
  invertedChain,
  type TwoPort,
} from '../rf/two-port.ts';
import type { Span } from '../solver/copper.ts';
import type { ModelData } from './board-model.ts';
import type { Correction, Residual } from './correction.ts';
import { boardAnalysis } from './evaluate.ts';
import type { Networks } from './field-assembly.ts';

/** Nothing beyond the range that was solved. */
export type Solved = (hz: number) => Networks | undefined;

/** The solver finds no fault with the copper's sizes or the laminate. */
const AS_DRAWN: Omit<Correction, 'residualsAt'> = { modelled: (board) => board, modelledComponents: (all) => all };

const less = (a: TwoPort, b: TwoPort): TwoPort => mapTwoPort((entry) => sub(a[entry], b[entry]));

/** A section's residual is put down to its stabilising parts, whose crowded pads the model knows least well. */
function amplifierResiduals(board: Board, frequencies: number[], solved: Networks[], data: ModelData): Residual[] {
  const { z0 } = data;
  const inner = boardAnalysis(
    board,
    data,
  )(frequencies).map(({ s, amplifier }, n): Residual => {
    const dampings = (['input', 'output'] as const).flatMap((side, k) => {
      const found = solved[n].sections?.[k];
      if (!amplifier || !found) return [];
      const lessNetwork = (whole: TwoPort) =>
        toScattering(cascade(invertedChain(toAbcd(amplifier.stages[side].s, z0)), toAbcd(whole, z0)), z0);
      return less(lessNetwork(found), lessNetwork(amplifier.sections[side]));
    });
    const { groundOhms } = solved[n];
    const modelled = amplifier?.commonLead?.ohms;
    return { s: less(s, s), dampings, groundOhms: groundOhms && modelled && sub(groundOhms, modelled) };
  });
  // What is left once those are put right is the coupling past the transistor.
  const correction = { ...AS_DRAWN, residualsAt: () => inner };
  return boardAnalysis(board, { ...data, correction })(frequencies).map(({ s }, n) => ({
    ...inner[n],
    s: less(solved[n].s, s),
  }));
}

function residualsAt(board: Board, frequencies: number[], solved: Networks[], data: ModelData): Residual[] {
  if (deviceOf(board)) return amplifierResiduals(board, frequencies, solved, data);
  return boardAnalysis(board, data)(frequencies).map(({ s }, n) => ({ s: less(solved[n].s, s) }));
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

/**
 * In any S-parameter: away from the bands, a variant takes a residual of the stabilising parts whole up to the first, and
 * none from the second. A larger one is of a notch in the matching network that the model has at another frequency.
 */
const CREDIBLE = { upTo: 0.06, noneFrom: 0.15 };

/** What carries over to another board, with this share for being near the bands. Stability is at stake far from them too. */
function carriedOver({ s, dampings, groundOhms }: Residual, share: number): Residual {
  const scaled = (own: TwoPort, by: number) => mapTwoPort((entry) => scale(own[entry], by));
  const credibility = (own: TwoPort) =>
    clamp((CREDIBLE.noneFrom - largestDifference(own, scaled(own, 0))) / (CREDIBLE.noneFrom - CREDIBLE.upTo), 0, 1);
  return {
    s: scaled(s, share),
    dampings: dampings?.map((each) => scaled(each, Math.max(share, credibility(each)))),
    groundOhms,
  };
}

/** The solver's findings as corrections to the model. */
export interface FieldCorrections {
  /** The solved board takes the residuals in full, and so has the solver's own figures. Its variants take what carries over. */
  forJudging: Correction;
  /** Here the solved board is a variant like the rest, or the slopes from it would be false. */
  forTuning: Correction;
}

/** `spans` are where the board is to work. `data` holds no correction. */
export function fieldCorrections(
  board: Board,
  solved: Solved,
  spans: readonly Span[],
  data: ModelData,
): FieldCorrections {
  const known = new Map<number, Residual>();
  const hasModel = (hz: number) => deviceOf(board) !== undefined || isModelledAt(board, hz, data.parts);
  function inFull(frequencies: readonly number[]): (Residual | undefined)[] {
    const lacking = frequencies.filter((hz) => !known.has(hz) && hasModel(hz) && solved(hz));
    const networks = lacking.flatMap((hz) => solved(hz) ?? []);
    const found = lacking.length ? residualsAt(board, lacking, networks, data) : [];
    found.forEach((residual, n) => known.set(lacking[n], residual));
    return frequencies.map((hz) => known.get(hz));
  }
  const isAmplifier = deviceOf(board) !== undefined;
  const carried = new Map<number, Residual | undefined>();
  function ofVariant(_: Board, frequencies: readonly number[]): (Residual | undefined)[] {
    const lacking = frequencies.filter((hz) => !carried.has(hz) && (isAmplifier || shareNear(spans, hz) > 0));
    inFull(lacking).forEach((own, n) => carried.set(lacking[n], own && carriedOver(own, shareNear(spans, lacking[n]))));
    return frequencies.map((hz) => carried.get(hz));
  }
  const isSolved = ({ components, substrate }: Board) =>
    components === board.components && substrate === board.substrate;
  const common = { ...AS_DRAWN, componentCount: board.components.length };
  return {
    forJudging: {
      ...common,
      residualsAt: (other, frequencies) => (isSolved(other) ? inFull(frequencies) : ofVariant(other, frequencies)),
    },
    forTuning: { ...common, residualsAt: ofVariant },
  };
}
