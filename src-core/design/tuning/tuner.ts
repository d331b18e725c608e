// The one tuner, for strips and parts, as drawn and at the corners.
import { deviceOf, type Board } from '../../circuit/circuit.ts';
import { finish } from '../../steps.ts';
import { judgeResponses } from '../assess.ts';
import type { Job } from '../job.ts';
import { tunedAsDrawn } from './as-drawn.ts';
import { approached, finishingSteps, tunedRoughly } from './at-corners.ts';
import { tunableParts } from './part-variables.ts';

/** For a board that is right as drawn. Its parts only step. */
export const tunedAtCorners = (board: Board, job: Job): Board => finish(finishingSteps(board, job));

/** With its parts free to go far, and then brought back to values that can be bought. */
export const freeFinishingSteps = (board: Board, job: Job) => finishingSteps(board, job, tunableParts(board, job));

/** For a board that may be far from its best. */
export function tunedFromAfar(start: Board, job: Job): Board {
  if (!deviceOf(start) && !tunableParts(start, job).length) return tunedAsDrawn(start, job);
  const board = judgeResponses(start, job).met ? start : approached(start, job);
  return finish(freeFinishingSteps(tunedRoughly(board, job)?.board ?? board, job));
}

/** The least tuning that gives a board worth judging. An amplifier's parts and stability hang on its corners, so it needs them. */
export const tunedBriefly = (board: Board, job: Job): Board =>
  deviceOf(board) ? finish(freeFinishingSteps(board, job)) : tunedAsDrawn(board, job);
