import { boardModel } from '../analysis/board-model.ts';
import { asMade, CAUSES, NOMINAL, type Deviation } from '../analysis/tolerances.ts';
import { chipsOf, isModelledAt } from '../circuit/chips.ts';
import { figuresOf } from '../goals/figures.ts';
import { presenting, type Response } from '../goals/goal.ts';
import { fits, isWaived, judge, worstLossDb, worstMatchDb } from '../goals/judge.ts';
import { errorsOf, evenly, guidesOf, sample } from '../goals/sampling.ts';
import { knownLoadAt, type Spec } from '../goals/spec.ts';
import { abs2, sub } from '../math/complex.ts';
import { clamp, least, most, spaced, sum } from '../math/numbers.ts';
import { normal, seededRandom } from '../math/random.ts';
import type { Assessment } from './assess.ts';
import type { Job } from './job.ts';

export interface Yield {
  boards: number;
  /** The share that the judge passes. */
  share: number;
  /** The lowest return loss that the judge saw on any board. Absent where it judges none. */
  worstMatchDb?: number;
  /** The same for the transducer loss. */
  worstLossDb?: number;
  /** Each tolerance's share of the variance of the goals' errors, largest first. */
  causes: { name: (typeof CAUSES)[number] | 'parts'; share: number }[];
  /** Around each band of a matching network: the lowest and highest match among the first `ENVELOPE_BOARDS`. */
  envelopes: { hz: number[]; worstDb: number[]; bestDb: number[] }[];
}

export const YIELD_BOARDS = 1000;
const ENVELOPE_BOARDS = 150;
/** An envelope runs this share of its band's centre beyond each edge. */
const ENVELOPE = { reach: 0.06, points: 31 };
/** A tolerance is this many standard deviations, and no board lies outside it. */
const SIGMAS = 3;

function envelopesOf(
  spec: Spec,
  isModelled: (hz: number) => boolean,
  simulate: (frequencies: number[]) => Response[][],
) {
  return spec.bands.map(({ hz: centre, width }) => {
    const reach = ENVELOPE.reach + width / 2;
    const points = spaced(centre * (1 - reach), centre * (1 + reach), ENVELOPE.points).flatMap((hz) => {
      const load = hz > 0 && isModelled(hz) ? knownLoadAt(spec, hz) : undefined;
      return load ? [{ hz, load }] : [];
    });
    const hz = points.map((point) => point.hz);
    const boards = simulate(hz);
    const matches = points.map(({ load }, n) =>
      boards.map((responses) => figuresOf(presenting(responses[n]), load, spec.z0, spec.sense).matchDb),
    );
    return { hz, worstDb: matches.map(least), bestDb: matches.map(most) };
  });
}

/** A seeded Monte Carlo run, each board judged on the goals that the board as drawn was held to. */
export function estimateYield(
  { board, verdict, critical }: Assessment,
  job: Job & { spec?: Spec },
  boards = YIELD_BOARDS,
): Yield {
  const random = seededRandom(job.options.seed ?? 1);
  const draw = () => clamp(normal(random) / SIGMAS, -1, 1);
  const chips = chipsOf(board);
  const deviations = Array.from({ length: boards }, (): Deviation => ({
    er: draw(),
    height: draw(),
    etch: draw(),
    parts: chips.length ? chips.map(draw) : undefined,
  }));
  const simulate = (deviation: Deviation, frequencies: number[]) =>
    boardModel(asMade(board, job.tolerances, deviation), frequencies, job.data)();

  // A default goal that the drawn board meets is held to; one that was waived for it is waived for all.
  const isMakeable = verdict.brokenRules === 0 && fits(verdict);
  const verdicts = deviations.map((deviation) => judge(critical, simulate(deviation, critical.frequencies)));
  const passed = verdicts.filter(({ judgements }) =>
    judgements.every(({ met }, n) => met || isWaived(verdict.judgements[n])),
  );

  const edges = sample(guidesOf(job.goals), (goal) => evenly(goal, 5));
  const varianceOf = (deviationAt: (share: number) => Partial<Deviation>) => {
    const [low, high] = [-1, 1].map((share) =>
      errorsOf(edges, simulate({ ...NOMINAL, ...deviationAt(share) }, edges.frequencies)),
    );
    return most(high.map((error, n) => abs2(sub(error, low[n]))));
  };
  const ofParts = chips.map((_, n) => varianceOf((share) => ({ parts: chips.map((__, m) => (m === n ? share : 0)) })));
  const variances = [...CAUSES.map((cause) => varianceOf((share) => ({ [cause]: share }))), sum(ofParts)];
  const names = chips.length ? [...CAUSES, 'parts' as const] : CAUSES;
  const causes = names.map((name, n) => ({ name, share: variances[n] / (sum(variances) || 1) }));
  const losses = verdicts.flatMap((each) => worstLossDb(each) ?? []);

  const few = deviations.slice(0, ENVELOPE_BOARDS);
  return {
    boards,
    share: isMakeable ? passed.length / boards : 0,
    worstMatchDb: worstMatchDb(verdicts.flatMap(({ judgements }) => judgements)),
    worstLossDb: losses.length ? most(losses) : undefined,
    causes: causes.sort((a, b) => b.share - a.share),
    envelopes: job.spec
      ? envelopesOf(
          job.spec,
          (hz) => isModelledAt(board, hz, job.data.parts),
          (frequencies) => few.map((each) => simulate(each, frequencies)),
        )
      : [],
  };
}
