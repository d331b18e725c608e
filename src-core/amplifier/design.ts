// The whole search for an amplifier: its stabilising parts, then a network at each side, and then all of it tuned as one.
import { evaluate } from '../analysis/evaluate.ts';
import type { Board } from '../circuit/circuit.ts';
import { assess } from '../design/assess.ts';
import { foldedToFit, isNearLimit } from '../design/folding.ts';
import { byCost, leadersByShape } from '../design/improve.ts';
import { isLimited } from '../design/job.ts';
import type { Proposal, Ranking, SearchStep } from '../design/proposals.ts';
import { compareBoards, ranked } from '../design/ranking.ts';
import { comfortableOhms } from '../design/search.ts';
import { meetsEveryGoal } from '../goals/judge.ts';
import { abs } from '../math/complex.ts';
import { least } from '../math/numbers.ts';
import { giveUp, unwrap } from '../outcome.ts';
import { twoPortAt } from '../rf/s-parameters.ts';
import { maxGainDb } from '../rf/stability.ts';
import { asPart, attemptSteps, finish, progressOnly } from '../steps.ts';
import { atEffort } from '../synthesis/options.ts';
import { resultOf, resultsOf } from '../tasks.ts';
import { fixed, formatHz } from '../units/format.ts';
import { VSWR_PRICES } from './core-goals.ts';
import { randomStarts, stabilisedCores } from './core-search.ts';
import type { AmplifierJob } from './job.ts';
import { reshaped } from './reshaping.ts';
import { isClosedForm } from './sections.ts';
import { freeSides, layOutAround, withValuesToBuy, type OwnNetworks, type Seeding } from './seeds.ts';
import { TASKS_ABREAST, taskOf } from './tasks.ts';

export type { OwnNetworks };

/** The best of each shape. */
const rankingOf = (proposals: readonly Proposal[]): Ranking => ({
  proposals: leadersByShape(proposals, compareBoards, Infinity),
  failures: [],
});

/** Under this, an amplifier is not worth building. */
const LEAST_GAIN_DB = 1;

function checkGain({ data: { device }, bands }: AmplifierJob): void {
  for (const { hz } of bands) {
    const s = twoPortAt(device, hz);
    if (abs(s.s21) <= abs(s.s12) || maxGainDb(s) < LEAST_GAIN_DB) {
      giveUp(`${device.name} has no gain from port 1 to port 2 at ${formatHz(hz)}`);
    }
  }
}

function checkStableGain(core: Board, job: AmplifierJob): void {
  const gain = least(evaluate(core, job, job.frequencies.flat()).map(({ s }) => maxGainDb(s)));
  if (gain < LEAST_GAIN_DB) giveUp(`once stabilised, the device has only ${fixed(gain, 1)} dB of gain`);
}

/** The boards that are finished, and the parts that are tried out of the best of those and of each other. */
const EFFORT = { finished: 3, removals: [6, 2] };

/** Within the widths on which etching and the models are at their best, unless the user says otherwise. A target may need wider lines. */
function withComfortableWidths(job: AmplifierJob): AmplifierJob {
  const { minOhms, maxOhms } = comfortableOhms(job);
  const { options, target } = job;
  const limits = {
    minOhms: options.minOhms ?? (target || (options.maxOhms ?? Infinity) <= minOhms ? undefined : minOhms),
    maxOhms: options.maxOhms ?? ((options.minOhms ?? 0) >= maxOhms ? undefined : maxOhms),
  };
  return minOhms < maxOhms ? { ...job, options: { ...options, ...limits } } : job;
}

/** A section's own ranking knows nothing of the whole, so lines and parts each get their turn. The variations mix them. */
function seedingsOf(cores: Board[], { parts: { elements } }: AmplifierJob, own: OwnNetworks): Seeding[] {
  if (elements !== 'mixed') return cores.map((core) => ({ core, elements, own }));
  const withLines = cores.map((core): Seeding => ({ core, elements: 'lines', own }));
  return [...withLines, { core: cores[cores.length - 1], elements: 'parts', own }];
}

/** The shares of the progress at which the cores are found, the seeds are roughly tuned, and their variations are. */
const PROGRESS = { cores: 0.25, seeds: 0.45, varied: 0.8 };

function* straightSteps(given: AmplifierJob, own: OwnNetworks): Generator<SearchStep, Ranking> {
  checkGain(given);
  const job = own.Input || own.Output || isClosedForm(given) ? given : withComfortableWidths(given);
  const sides = freeSides(job, own);
  const prices = job.settings.gate ? [VSWR_PRICES.sharp] : [VSWR_PRICES.sharp, VSWR_PRICES.damped];
  const runs = randomStarts(job, prices);
  const first = yield* resultOf(taskOf('firstBoard', own, job), runs, 0);
  const hasty = first ? [assess(first, job)] : [];
  if (first) yield { progress: 0, ranking: rankingOf(hasty) };

  const cores = yield* asPart(stabilisedCores(job, prices, runs), 0, PROGRESS.cores);
  checkStableGain(cores[0], job);
  const seedings = seedingsOf(cores, job, own).map((each) => taskOf('seedsAround', each, job));
  const outcomes = yield* asPart(resultsOf(seedings), PROGRESS.cores, PROGRESS.seeds);
  const seedsByCore = outcomes.map((each) => (each.ok ? each.value : []));
  const seeds = outcomes.some(({ ok }) => ok) ? seedsByCore.flat() : unwrap(outcomes[0]);

  const reshaping = reshaped(seeds, sides, job, (child) => taskOf('tunedChild', child, job), TASKS_ABREAST);
  const found = yield* asPart(reshaping, PROGRESS.seeds, PROGRESS.varied);
  const usual = atEffort(EFFORT.finished, job.options);
  const leaders = leadersByShape(found, byCost, usual + EFFORT.finished - 1);
  // Where the leaders fail at their corners, their core may be too sharp, so the first in reserve has the most damped one.
  const damped = leadersByShape(seedsByCore[cores.length - 1], byCost, 1).filter((each) => !leaders.includes(each));
  const tasks = leaders
    .toSpliced(usual, 0, ...damped)
    .map((rough, n) => taskOf('finishedAmplifier', { rough, sides, removals: EFFORT.removals[Math.min(1, n)] }, job));
  const proposals: Proposal[] = [];
  // The first board stays for as long as it is the best, or whoever stops the search could be left with a worse one.
  const ranking = () =>
    rankingOf([...proposals, ...hasty.filter((each) => proposals.every((other) => compareBoards(each, other) < 0))]);
  for (const [n, task] of tasks.entries()) {
    // The search goes on past its usual number only while it has no board that meets its goals.
    if (n >= usual && proposals.some(({ verdict }) => verdict.met)) break;
    const progress = Math.min(1, PROGRESS.varied + ((1 - PROGRESS.varied) * n) / usual);
    proposals.push(assess(yield* resultOf(task, tasks.slice(n + 1, n < usual ? usual : undefined), progress), job));
    yield { progress, ranking: ranking() };
  }
  return ranking();
}

/** The outline in which networks are looked for that are then to be folded, as a multiple of the limit each way. */
const ROOM_TO_FOLD = 1.8;

/** Best first. Where the limit on size stops a straight amplifier from meeting its goals, larger ones are found and folded. */
export function* amplifierSteps(job: AmplifierJob, own: OwnNetworks = {}): Generator<SearchStep, Ranking> {
  const straight = yield* attemptSteps(straightSteps(job, own));
  const proposals = straight.ok ? straight.value.proposals : [];
  const isCramped = straight.ok
    ? !meetsEveryGoal(proposals[0].verdict) && isNearLimit(proposals[0], job)
    : isLimited(job);
  if (!isCramped || (!straight.ok && straight.problem.kind === 'input')) return unwrap(straight);

  const maxSize = { length: ROOM_TO_FOLD * job.maxSize.length, width: ROOM_TO_FOLD * job.maxSize.width };
  const roomy = yield* attemptSteps(asPart(progressOnly(straightSteps({ ...job, maxSize }, own)), 1, 1));
  // One that does not fold is kept beside a squeezed one of its shape, since it shows how much room is needed.
  const larger: Proposal[] = [];
  const all = (): Ranking => ({ proposals: ranked([...rankingOf(proposals).proposals, ...larger]), failures: [] });
  for (const { board } of roomy.ok ? roomy.value.proposals : []) {
    const folded = foldedToFit(board, job);
    if (folded) proposals.push(folded);
    else larger.push(assess(board, job));
    yield { progress: 1, ranking: all() };
  }
  return proposals.length || larger.length ? all() : unwrap(straight);
}

/** An amplifier with the user's own networks just as they are given, round stabilising parts of standard values. */
export function untunedAmplifier(job: AmplifierJob, own: OwnNetworks): Board {
  checkGain(job);
  const [core] = finish(stabilisedCores(job, [VSWR_PRICES.damped]));
  return finish(layOutAround(withValuesToBuy(core, job), job, own))[0];
}
