// The whole search for an amplifier: its stabilising parts, then a network at each side, and then all of it tuned as one.
import { evaluate } from '../analysis/evaluate.ts';
import type { Rung } from '../circuit/chips.ts';
import type { Board } from '../circuit/circuit.ts';
import { mapPassives, sectionsOf, withSections, type Section } from '../circuit/sections.ts';
import { onGrid } from '../circuit/sizes.ts';
import { assess } from '../design/assess.ts';
import { foldedToFit, isNearLimit } from '../design/folding.ts';
import { byCost, leadersByShape, shapeOf } from '../design/improve.ts';
import { isLimited } from '../design/job.ts';
import { withStubsPointed } from '../design/layout.ts';
import type { Proposal, Ranking, SearchStep } from '../design/proposals.ts';
import { ranked } from '../design/ranking.ts';
import { comfortableOhms } from '../design/search.ts';
import { tunedRoughly, type Rough } from '../design/tuning/at-corners.ts';
import { tunableParts, withStandardValues } from '../design/tuning/part-variables.ts';
import { freeFinishingSteps } from '../design/tuning/tuner.ts';
import { isStable, meetsEveryGoal } from '../goals/judge.ts';
import { abs } from '../math/complex.ts';
import { least } from '../math/numbers.ts';
import { giveUp, Refusal, unwrap, type Problem } from '../outcome.ts';
import { twoPortAt } from '../rf/s-parameters.ts';
import { maxGainDb } from '../rf/stability.ts';
import { asPart, attemptSteps, finish, progressOnly } from '../steps.ts';
import { atEffort } from '../synthesis/options.ts';
import { fixed, formatHz } from '../units/format.ts';
import { VSWR_PRICES } from './core-goals.ts';
import type { AmplifierJob } from './job.ts';
import { reshaped, simplified } from './reshaping.ts';
import { isClosedForm, layOutRungs, searchSection, SECTION_NAMES, type SectionName } from './sections.ts';
import { stabilisedCores } from './stabilise.ts';

/** Networks that the user gives, from the device outward. A section without one is searched for. */
export type OwnNetworks = Partial<Record<SectionName, Rung[]>>;

const rankingOf = (proposals: readonly Proposal[]): Ranking => ({ proposals: ranked(proposals), failures: [] });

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

/** For each core, the pairings of networks that are tuned roughly; the boards that are finished; and the parts tried out of each. */
const EFFORT = { pairings: 3, finished: 3, removals: 4 };

/** Untuned amplifiers round one core, the likeliest first. The side with an aim of its own is matched first, and the other to the result. */
function* layOutAround(core: Board, job: AmplifierJob, own: OwnNetworks): Generator<{ progress: number }, Board[]> {
  const order = job.parts.objective === 'noise' && !job.target ? SECTION_NAMES : SECTION_NAMES.toReversed();
  const found: Partial<Record<SectionName, Section[]>> = {};
  let other: Section | undefined;
  for (const [n, name] of order.entries()) {
    const given = own[name];
    const damping = sectionsOf(core)[SECTION_NAMES.indexOf(name)];
    found[name] = given
      ? [layOutRungs(name, damping, given, job)]
      : yield* asPart(searchSection(name, core, other, job), n / 2, (n + 1) / 2);
    [other] = found[name];
  }
  const { Input: inputs = [], Output: outputs = [] } = found;
  const count = Math.min(atEffort(EFFORT.pairings, job.options), Math.max(inputs.length, outputs.length));
  return Array.from({ length: count }, (_, n) =>
    withStubsPointed(
      withSections({ ...core, connector: job.setup.connector }, [inputs[n] ?? inputs[0], outputs[n] ?? outputs[0]]),
      job,
    ),
  );
}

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

/** The cores, each with the job of a search for networks round it. */
function* seedings(job: AmplifierJob): Generator<{ progress: number }, { core: Board; search: AmplifierJob }[]> {
  const prices = job.settings.gate ? [VSWR_PRICES.sharp] : [VSWR_PRICES.sharp, VSWR_PRICES.damped];
  const cores = (yield* stabilisedCores(job, prices)).map(({ board }) => board);
  checkStableGain(cores[0], job);
  const { parts } = job;
  if (parts.elements !== 'mixed') return cores.map((core) => ({ core, search: job }));
  // A section's own ranking knows nothing of the whole, so lines and parts each get their turn. The variations mix them.
  const withLines = { ...job, parts: { ...parts, elements: 'lines' as const } };
  const withParts = { ...job, parts: { ...parts, elements: 'parts' as const } };
  return [...cores.map((core) => ({ core, search: withLines })), { core: cores[cores.length - 1], search: withParts }];
}

/** The shares of the progress at which the cores are found, the seeds are roughly tuned, and their variations are. */
const PROGRESS = { cores: 0.2, seeds: 0.45, varied: 0.8 };

function* straightSteps(given: AmplifierJob, own: OwnNetworks): Generator<SearchStep, Ranking> {
  checkGain(given);
  const job = own.Input || own.Output || isClosedForm(given) ? given : withComfortableWidths(given);
  // A network keeps its shape where the user gave it, or asked for closed forms only.
  const sides = SECTION_NAMES.filter((name) => !isClosedForm(job) && !own[name]);
  const proposals: Proposal[] = [];
  function* offer(board: Board, progress: number): Generator<SearchStep> {
    const finished = yield* asPart(freeFinishingSteps(withStubsPointed(board, job), job), progress, progress);
    proposals.push(assess(withStubsPointed(finished, job), job));
    yield { progress, ranking: rankingOf(proposals) };
  }

  const rounds = yield* asPart(seedings(job), 0, PROGRESS.cores);
  const seeds: Rough[] = [];
  const reasons: Problem[] = [];
  for (const [n, { core, search }] of rounds.entries()) {
    const [from, to] = [n, n + 1].map(
      (done) => PROGRESS.cores + ((PROGRESS.seeds - PROGRESS.cores) * done) / rounds.length,
    );
    const boards = yield* attemptSteps(asPart(layOutAround(core, search, own), from, to));
    if (!boards.ok) reasons.push(boards.problem);
    for (const board of boards.ok ? boards.value : []) {
      const seed = tunedRoughly(board, job);
      if (seed) seeds.push(seed);
      yield { progress: to };
    }
    // There is a board to look at while the search goes on.
    if (seeds.length && !proposals.length) yield* offer(leadersByShape(seeds, byCost, 1)[0].board, to);
  }
  if (!seeds.length) throw new Refusal(reasons[0]);

  const found = yield* asPart(reshaped(seeds, sides, job), PROGRESS.seeds, PROGRESS.varied);
  const shapes = new Set<string>();
  const usual = atEffort(EFFORT.finished, job.options);
  for (const [n, rough] of leadersByShape(found, byCost, usual + EFFORT.finished).entries()) {
    // The search goes on past its usual number only while it has no board that can be ordered.
    if (n >= usual && proposals.some(({ verdict, atCorners }) => verdict.met && isStable(atCorners))) break;
    const progress = Math.min(1, PROGRESS.varied + ((1 - PROGRESS.varied) * n) / usual);
    // Neighbours often simplify to the same shape, and then the one that was found is offered as it is.
    const simplest = simplified(rough, n ? 1 : EFFORT.removals, sides, job);
    const chosen = shapes.has(shapeOf(simplest.board)) ? rough : simplest;
    shapes.add(shapeOf(chosen.board));
    yield* offer(chosen.board, progress);
  }
  return rankingOf(proposals);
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
  for (const { board } of roomy.ok ? roomy.value.proposals : []) {
    proposals.push(foldedToFit(board, job) ?? assess(board, job));
    yield { progress: 1, ranking: rankingOf(proposals) };
  }
  return proposals.length ? rankingOf(proposals) : unwrap(straight);
}

/** An amplifier with the user's own networks just as they are given, round stabilising parts of standard values. */
export function untunedAmplifier(job: AmplifierJob, own: OwnNetworks): Board {
  checkGain(job);
  const [{ board }] = finish(stabilisedCores(job, [VSWR_PRICES.damped]));
  const core = mapPassives(withStandardValues(board, tunableParts(board, job), job), onGrid);
  return finish(layOutAround(core, job, own))[0];
}
