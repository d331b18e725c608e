// Where an amplifier misses a goal of stability, and how surely: as drawn or at a corner, on its file or by extrapolation.
import { goalsFor, judgeResponses, type Assessment } from '../design/assess.ts';
import { EXTRAPOLATED_K } from '../goals/amplifier-goals.ts';
import { isStability } from '../goals/goal.ts';
import type { Judgement } from '../goals/judge.ts';
import { sample } from '../goals/sampling.ts';
import { describeMiss } from '../goals/wording.ts';
import type { AmplifierJob } from './job.ts';

export interface Instability {
  message: string;
  /** As drawn and within the transistor's file, so that it rests on no assumed spread and no extrapolation. */
  isCertain: boolean;
}

export const isInFile = ({ sweep }: AmplifierJob, hz: number): boolean =>
  hz >= sweep[0] && hz <= sweep[sweep.length - 1];

const isExtrapolated = ({ hz }: Judgement, job: AmplifierJob): boolean => hz !== undefined && !isInFile(job, hz);

/** A loop's worst may lie beyond the file, and hide a lesser miss within it. */
function missWithinFile(miss: Judgement, { board }: Assessment, job: AmplifierJob): Judgement | undefined {
  if (!isExtrapolated(miss, job)) return miss;
  const own = goalsFor(board, job).filter(({ measure, plane }) => measure === miss.measure && plane === miss.plane);
  const within = sample(own, ({ frequencies }) => frequencies.filter((hz) => isInFile(job, hz)));
  return within.frequencies.length ? judgeResponses(board, job, within).judgements.find(({ met }) => !met) : undefined;
}

function messageOf(miss: Judgement, job: AmplifierJob): string {
  const isUnsaid = isExtrapolated(miss, job) && miss.measure !== EXTRAPOLATED_K;
  return `${describeMiss(miss, 'it')}${isUnsaid ? ', by extrapolation beyond its file' : ''}`;
}

/** One for each goal that is missed, the gravest first. No figure holds for copper that is not the circuit. */
export function instabilitiesOf(assessment: Assessment, job: AmplifierJob): Instability[] {
  const { verdict, atCorners, findings } = assessment;
  if (findings.some(({ miswired }) => miswired)) return [];
  const isMissed = (each: Judgement) => isStability(each) && !each.met;
  const drawn = verdict.judgements.filter(isMissed).map((miss) => {
    const certain = missWithinFile(miss, assessment, job);
    return { message: messageOf(certain ?? miss, job), isCertain: certain !== undefined };
  });
  const lead = `${drawn.length ? '' : 'stable as drawn, but '}at a tolerance corner`;
  const cornered = atCorners.judgements
    .filter((each, n) => isMissed(each) && verdict.judgements[n].met)
    .map((miss) => ({ message: `${lead} ${messageOf(miss, job)}`, isCertain: false }));
  return [...drawn.sort((a, b) => Number(b.isCertain) - Number(a.isCertain)), ...cornered];
}
