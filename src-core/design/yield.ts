import { clamp, most, spaced, sum } from '../math/numbers.ts';
import { normal, seededRandom } from '../math/random.ts';
import { abs2, sub, type Complex } from '../math/complex.ts';
import { knownLoadAt, matchPoints, type Spec } from '../goals/spec.ts';
import type { Board } from '../circuit/circuit.ts';
import { matchError, meritOf, respond } from '../goals/figures.ts';
import { boardModel } from '../analysis/simulator.ts';

/** Each is the ± limit, taken as three standard deviations. `etch` is on a strip's width, in metres. */
export interface Tolerances {
  erPercent: number;
  heightPercent: number;
  etch: number;
}

export const DEFAULT_TOLERANCES: Tolerances = { erPercent: 1.5, heightPercent: 7, etch: 25e-6 };

const CAUSES = ['er', 'height', 'etch'] as const;

export interface Yield {
  boards: number;
  /** The share that meets the goal. */
  share: number;
  /** Each tolerance's share of the variance of the reflection, largest first. */
  causes: { name: (typeof CAUSES)[number]; share: number }[];
  /** Around each band: the lowest and highest return loss among the first `ENVELOPE_BOARDS`. */
  envelopes: { hz: number[]; worstDb: number[]; bestDb: number[] }[];
}

export const ENVELOPE_BOARDS = 150;

/** The board with each tolerance at the given share of its limit. */
function asMade(board: Board, tolerances: Tolerances, [er, height, etch]: number[]): Board {
  const { substrate, calibration } = board;
  const erFactor = 1 + (er * tolerances.erPercent) / 100;
  const growth = etch * tolerances.etch;
  return {
    ...board,
    substrate: {
      ...substrate,
      er: Math.max(1, substrate.er * erFactor),
      height: substrate.height * (1 + (height * tolerances.heightPercent) / 100),
    },
    calibration: calibration && { ...calibration, er: Math.max(1, calibration.er * erFactor) },
    items: board.items.map((item) => ({
      ...item,
      width: Math.max(item.width / 10, item.width + growth),
      length: item.length + (item.kind === 'stub' && item.end.kind === 'open' ? growth / 2 : 0),
    })),
  };
}

/** A seeded Monte Carlo run. On one board, all strips share the same laminate and etch. */
export function estimateYield(board: Board, spec: Spec, tolerances: Tolerances, boards = 1000, seed = 1): Yield {
  const random = seededRandom(seed);
  const points = matchPoints(spec, 5);
  const simulate = (shares: number[], frequencies: number[]) =>
    boardModel(asMade(board, tolerances, shares), frequencies, spec.z0)();
  const atPoints = points.map(({ hz }) => hz);
  const around = spec.bands.map(({ hz, width }) =>
    spaced(hz * (0.94 - width / 2), hz * (1.06 + width / 2), 31).flatMap((at): [number, Complex][] => {
      const load = knownLoadAt(spec, at);
      return load && at > 0 ? [[at, load]] : [];
    }),
  );
  const envelopes = around.map((band) => ({
    hz: band.map(([hz]) => hz),
    worstDb: band.map(() => Infinity),
    bestDb: band.map(() => -Infinity),
  }));

  let passed = 0;
  for (let n = 0; n < boards; n++) {
    const shares = CAUSES.map(() => clamp(normal(random) / 3, -1, 1));
    const responses = simulate(
      shares,
      n < ENVELOPE_BOARDS ? [...atPoints, ...envelopes.flatMap(({ hz }) => hz)] : atPoints,
    );
    if (meritOf(responses, points, spec) >= spec.goalDb) passed++;
    if (n >= ENVELOPE_BOARDS) continue;
    let at = points.length;
    envelopes.forEach(({ worstDb, bestDb }, band) =>
      around[band].forEach(([, load], k) => {
        const db = respond(responses[at++], load, spec.z0).returnLossDb;
        worstDb[k] = Math.min(worstDb[k], db);
        bestDb[k] = Math.max(bestDb[k], db);
      }),
    );
  }

  const errors = (cause: number, share: number) =>
    simulate([0, 0, 0].with(cause, share), atPoints).map((s, n) => matchError(s, points[n], spec.z0));
  const variances = CAUSES.map((_, cause) => {
    const low = errors(cause, -1);
    return most(errors(cause, 1).map((high, n) => abs2(sub(high, low[n]))));
  });
  const causes = CAUSES.map((name, cause) => ({ name, share: variances[cause] / (sum(variances) || 1) }));
  return { boards, share: passed / boards, causes: causes.sort((a, b) => b.share - a.share), envelopes };
}
