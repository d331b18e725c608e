// Fitting the board that a project has into less room.
import { boardAnalysis } from '../analysis/evaluate.ts';
import { outlineOf } from '../artwork/geometry.ts';
import { vendorFrequencies } from '../circuit/chips.ts';
import { isBiasFeed, isStrip } from '../circuit/circuit.ts';
import { passiveNamed } from '../circuit/edits.ts';
import { bendCount, isFoldable, straightened } from '../circuit/folds.ts';
import { mapPassives } from '../circuit/sections.ts';
import { assess, type Assessment } from '../design/assess.ts';
import { foldedToFit, smallerBoards, smallestFolding } from '../design/folding.ts';
import { roomOf } from '../design/job.ts';
import type { SizeSummary } from '../exporters/summary.ts';
import { withStripRefolded } from '../folding/search.ts';
import { GAIN } from '../goals/amplifier-goals.ts';
import { bandFigures, worstTransducerLosses } from '../goals/band-figures.ts';
import { isWithinSize, meetsElectricalGoals, valuesOf, worstMatchDb } from '../goals/judge.ts';
import { least } from '../math/numbers.ts';
import { giveUp, refuse } from '../outcome.ts';
import type { DataFiles } from '../project/data-files.ts';
import { jobOf, type ProjectJob } from '../project/job.ts';
import { boardOf, circuitOf, type Project } from '../project/project.ts';
import { inMm } from '../units/format.ts';
import { withParts } from './circuits.ts';

/** The same circuit with the fewest bends that fit the project's limit on size, and tuned. One that fits may stay as it is. */
export function foldedProject(project: Project, data: DataFiles): Project {
  const job = jobOf(project, data);
  const straight = mapPassives(boardOf(project), (each) => (isStrip(each) && !each.locked ? straightened(each) : each));
  const folded = foldedToFit(straight, job);
  if (folded) return withParts({ ...project, circuit: circuitOf(folded.board, 'edited') }, data);
  if (isWithinSize(assess(boardOf(project), job).verdict)) return project;
  const smallest = smallestFolding(straight, job)?.maxSize;
  const needed = smallest
    ? `: the smallest outline found for it is ${inMm(smallest.length)} × ${inMm(smallest.width)} mm`
    : '';
  giveUp(`this board cannot be folded into that outline${needed}`);
}

/** The project with one strip in another shape, which differs with the seed. As after any edit by hand, it is not tuned. */
export function withRefolded(project: Project, data: DataFiles, id: string, seed: number): Project {
  const board = boardOf(project);
  const strip = passiveNamed(board, id);
  if (isBiasFeed(strip)) refuse('a feed that ends in bias resistors stays straight');
  if (!isFoldable(strip)) refuse('only a stub, or a line of the matching network, can be folded');
  const refolded = withStripRefolded(board, roomOf(jobOf(project, data)), id, seed);
  return {
    ...project,
    circuit: circuitOf(refolded ?? refuse(`${strip.label} is too short to fold another way`), 'edited'),
  };
}

/** The worst transducer loss over the bands. An amplifier's is its gain's opposite. */
export function worstLossDb({ board, verdict }: Assessment, job: ProjectJob): number {
  if (!('spec' in job)) return -least(valuesOf(verdict, GAIN));
  const figures = bandFigures(job.spec, boardAnalysis(board, job.data), vendorFrequencies(board, job.data.parts));
  return worstTransducerLosses(figures).board;
}

function summariseSize(assessment: Assessment, job: ProjectJob): SizeSummary {
  const { board, geometry, verdict, atCorners } = assessment;
  const { length, width } = outlineOf(geometry);
  return {
    lengthMm: inMm(length),
    widthMm: inMm(width),
    bends: bendCount(board),
    matchDb: worstMatchDb(verdict.judgements),
    cornerMatchDb: worstMatchDb(atCorners.judgements),
    transducerLossDb: worstLossDb(assessment, job),
    meetsGoals: meetsElectricalGoals(verdict),
  };
}

/** The project's board, and then the same folded ever smaller. */
export function* sizesOf(project: Project, job: ProjectJob): Generator<Assessment> {
  const own = assess(boardOf(project), job);
  yield own;
  yield* smallerBoards(own.board, job);
}

export function sizeSummaries(project: Project, data: DataFiles): SizeSummary[] {
  const job = jobOf(project, data);
  return [...sizesOf(project, job)].map((assessment) => summariseSize(assessment, job));
}
