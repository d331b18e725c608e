import { amplifierSteps } from '../amplifier/design.ts';
import type { AmplifierJob } from '../amplifier/job.ts';
import type { MatchJob } from '../design/job.ts';
import { matchingSteps } from '../design/matching.ts';
import type { Ranking, SearchStep } from '../design/proposals.ts';

export type SearchJob = MatchJob | AmplifierJob;

/** The modes differ in where their first boards come from. Those are tuned, judged and ranked alike. */
export const searchSteps = (job: SearchJob): Generator<SearchStep, Ranking> =>
  'spec' in job ? matchingSteps(job) : amplifierSteps(job);
