// The first whole amplifiers of a search: a core with a network at each side.
import type { Rung } from '../circuit/chips.ts';
import type { Board } from '../circuit/circuit.ts';
import { sectionsOf, withSections, type Section } from '../circuit/sections.ts';
import { boardOnGrid, refitVias } from '../circuit/sizes.ts';
import { byCost } from '../design/improve.ts';
import { withStubsPointed } from '../design/layout.ts';
import { tunedRoughly, type Rough } from '../design/tuning/at-corners.ts';
import { tunableParts, withStandardValues } from '../design/tuning/part-variables.ts';
import type { Outcome } from '../outcome.ts';
import { asPart, attemptSteps } from '../steps.ts';
import { atEffort } from '../synthesis/options.ts';
import { VSWR_PRICES } from './core-goals.ts';
import { numberedInOrder } from './finishing.ts';
import type { AmplifierJob } from './job.ts';
import { simplified } from './reshaping.ts';
import { isClosedForm, layOutRungs, searchSection, SECTION_NAMES, type SectionName } from './sections.ts';
import { randomCores } from './stabilise.ts';

/** Networks that the user gives, from the device outward. A section without one is searched for. */
export type OwnNetworks = Partial<Record<SectionName, Rung[]>>;

/** A network keeps its shape where the user gave it, or asked for closed forms only. */
export const freeSides = (job: AmplifierJob, own: OwnNetworks): SectionName[] =>
  SECTION_NAMES.filter((name) => !isClosedForm(job) && !own[name]);

/** For each core, the pairings of networks that are tuned roughly, and the parts that are tried out of the best. */
const EFFORT = { pairings: 3, removals: 2 };

/** Untuned amplifiers round one core, the likeliest first. The side with an aim of its own is matched first, and the other to the result. */
export function* layOutAround(
  core: Board,
  job: AmplifierJob,
  own: OwnNetworks,
): Generator<{ progress: number }, Board[]> {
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

export interface Seeding {
  core: Board;
  /** What the networks are first made of. */
  elements: AmplifierJob['parts']['elements'];
  own: OwnNetworks;
}

/** Roughly tuned, or why there are none. */
export function* seedsAround(
  { core, elements, own }: Seeding,
  job: AmplifierJob,
): Generator<{ progress: number }, Outcome<Rough[]>> {
  const boards = yield* attemptSteps(layOutAround(core, { ...job, parts: { ...job.parts, elements } }, own));
  if (!boards.ok) return boards;
  const seeds: Rough[] = [];
  for (const board of boards.value) {
    seeds.push(...[tunedRoughly(board, job) ?? []].flat());
    yield { progress: 1 };
  }
  const simplest = seeds.sort(byCost).slice(0, 1);
  return {
    ok: true,
    value: [...seeds, ...simplest.map((each) => simplified(each, EFFORT.removals, freeSides(job, own), job))],
  };
}

export const withValuesToBuy = (board: Board, job: AmplifierJob): Board =>
  boardOnGrid(refitVias(withStandardValues(board, tunableParts(board, job), job)));

/** For the first board: the cores that are drawn, the share of the usual effort for its networks, and those laid out for each side. */
const HASTE = { starts: 3, effort: 0.1, mostLaidOut: 3 };

/** One to look at while the search goes on. Nothing, if haste finds none. */
export function* firstBoard(own: OwnNetworks, job: AmplifierJob): Generator<{ progress: number }, Board | undefined> {
  const { elements } = job.parts;
  const parts = { ...job.parts, elements: elements === 'mixed' ? 'lines' : elements };
  const seed = job.options.seed ?? 1;
  const [{ board: core }] = yield* randomCores(
    { seed, starts: HASTE.starts, kept: 1, vswrPrice: VSWR_PRICES.damped },
    job,
  );
  const options = { ...job.options, effort: HASTE.effort };
  const boards = yield* attemptSteps(
    layOutAround(core, { ...job, parts, options, mostLaidOut: HASTE.mostLaidOut }, own),
  );
  const rough = boards.ok ? tunedRoughly(boards.value[0], job) : undefined;
  const board = rough && withStubsPointed(withValuesToBuy(rough.board, job), job);
  return board && freeSides(job, own).length ? numberedInOrder(board) : board;
}
