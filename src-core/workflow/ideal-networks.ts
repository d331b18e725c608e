import { idealAnalysis } from '../analysis/ideal-lines.ts';
import {
  summariseCandidate,
  summariseVerdict,
  type AnyCandidate,
  type CandidateSummary,
  type VerdictSummary,
} from '../exporters/summary.ts';
import { judge, marginDbOf, meetsElectricalGoals } from '../goals/judge.ts';
import { sampleAll } from '../goals/sampling.ts';
import { describeShortfall } from '../goals/wording.ts';
import { inOrderOf } from '../math/numbers.ts';
import { unwrap } from '../outcome.ts';
import type { ProjectMatchJob } from '../project/job.ts';
import { synthesize, type Synthesis } from '../synthesis/synthesize.ts';
import { bareLadders } from './bare-ladders.ts';

export interface IdealNetworks<Found = CandidateSummary<number[]>> extends Pick<Synthesis, 'failures'> {
  /** Best first. */
  candidates: Found[];
  /** On the first. */
  verdict: VerdictSummary;
  /** Present when even that misses a goal. */
  shortfall?: string;
}

/** Ranked networks of ideal lines. The search ranks on its own few points, so the judge has the last word on the first. */
export function idealNetworks({ spec, options, goals }: ProjectMatchJob): IdealNetworks {
  const { candidates, failures } = unwrap(synthesize(spec, options));
  const sampling = sampleAll(goals);
  const verdictOn = ({ elements }: CandidateSummary<number[]>) =>
    judge(sampling, idealAnalysis(elements, spec.bands[0].hz, spec.z0)(sampling.frequencies));
  const [first] = meetsElectricalGoals(verdictOn(candidates[0]))
    ? candidates
    : inOrderOf(candidates, [(candidate) => Math.max(0, -marginDbOf(verdictOn(candidate)))]);
  const verdict = verdictOn(first);
  return {
    candidates: [first, ...candidates.filter((candidate) => candidate !== first)].map(summariseCandidate),
    failures,
    verdict: summariseVerdict(verdict),
    shortfall: describeShortfall(verdict, 'the best found'),
  };
}

/** The same for what the job allows: lines, or parts with no board under them. */
export function bareNetworks(job: ProjectMatchJob): IdealNetworks<AnyCandidate> {
  if (job.parts.elements === 'lines') return idealNetworks(job);
  const sampling = sampleAll(job.goals);
  const judged = bareLadders(job).map(({ candidate, analysis }) => ({
    candidate,
    verdict: judge(sampling, analysis(sampling.frequencies)),
  }));
  const ranked = [...inOrderOf(judged, [({ verdict }) => Number(!verdict.met), ({ verdict }) => -marginDbOf(verdict)])];
  const [{ verdict }] = ranked;
  const candidates = ranked.map(({ candidate }) => candidate);
  return {
    candidates,
    failures: [],
    verdict: summariseVerdict(verdict),
    shortfall: describeShortfall(verdict, 'the best found'),
  };
}
