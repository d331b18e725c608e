import { retunedAmplifier } from '../amplifier/design.ts';
import type { AmplifierJob } from '../amplifier/job.ts';
import type { Retune } from '../design/folding.ts';
import type { MatchJob } from '../design/job.ts';
import { tuneWithParts } from '../design/part-tuning.ts';

/** Tunes a matching network or an amplifier once it has been folded. */
export const retune: Retune<MatchJob | AmplifierJob> = (board, job) =>
  'spec' in job ? tuneWithParts(board, job) : retunedAmplifier(board, job);
