// From a job to ranked boards: ideal networks are synthesised, and each is laid out, tuned and judged.
import { edgeMargin, OUTLINE_GRID, traceLength } from '../artwork/geometry.ts';
import { sectionFault, sectionsOf } from '../circuit/sections.ts';
import { topFrequency } from '../goals/bands.ts';
import { isWithinSize } from '../goals/judge.ts';
import { isSpot, withFixture, type Spec } from '../goals/spec.ts';
import { bisect, degrees, inOrderOf, SPEED_OF_LIGHT } from '../math/numbers.ts';
import { microstrip } from '../microstrip/line.ts';
import { plateWidth } from '../microstrip/quasi-static.ts';
import { attempt, giveUp, unwrap } from '../outcome.ts';
import { seenThrough } from '../synthesis/network.ts';
import { DEFAULT_SYNTHESIS, type SynthesisOptions } from '../synthesis/options.ts';
import { alike, ENOUGH_DB, type Candidate } from '../synthesis/ranking.ts';
import { synthesisSteps, synthesize, type Synthesis } from '../synthesis/synthesize.ts';
import { foldedProposal, foldedProposals, isSatisfied } from './fold-proposals.ts';
import { areaOfStrip, usableArea } from './folding.ts';
import { unlimited, type Drafting, type MatchJob } from './job.ts';
import {
  comfortableWidth,
  layOutBlocked,
  leadElements,
  leadPads,
  portLines,
  widthLimits,
  withStubsPointed,
  type Ends,
} from './layout.ts';
import { distinct, propose, type Proposal, type Ranking, type SearchStep } from './proposals.ts';
import { ranked } from './ranking.ts';
import { tunedAsDrawn } from './tuning/as-drawn.ts';

export type Ladder = Parameters<typeof layOutBlocked>[0] & { bandwidthsPercent?: number[] };

/** What a search fits its networks into. */
export interface Surroundings extends Ends {
  /** The job's spec as it is seen through `before`. */
  ideal: Spec;
  /** The boards are only starting points, so none is looked for beyond the limit on size, and fewer ladders of parts are tried. */
  isSeed?: boolean;
  /** Lays a network out between the ends, and tunes and judges it. One that `isFree` is tuned whatever its size. */
  realise(network: Ladder, isFree?: boolean): Proposal | undefined;
}

/** In radians across a strip at the top frequency: junctions up to this size are where the fits are at their best. */
const COMPACT_JUNCTION = 0.65;

/** All that may be drawn. */
function widestOptions({ spec, setup, options, maxSize }: MatchJob, { before, after }: Ends): SynthesisOptions {
  const { height } = setup.substrate;
  const line = (width: number) => microstrip(width, setup.substrate)(spec.bands[0].hz);
  const [narrowest, widest] = widthLimits(setup, spec.bands);
  const angle = (length: number) => degrees(Math.max(1e-6, length) * line(2 * height).beta);
  return {
    ...DEFAULT_SYNTHESIS,
    minDegrees: Math.min(20, angle(3 * height)),
    // The fewer the topologies, the more of each there is time to build.
    breadth: (isSpot(spec) ? 6 : 2) * ((options.topologies?.length ?? Infinity) <= 2 ? 3 : 1),
    ...options,
    minOhms: options.minOhms ?? line(widest).ohms,
    maxOhms: options.maxOhms ?? line(narrowest).ohms,
    room: {
      traceDegrees: angle(maxSize.length - traceLength([...before, ...after])),
      spanDegrees: angle(maxSize.width - 2 * (edgeMargin(height) + OUTLINE_GRID)),
    },
  };
}

/** The share of its room that a folded network can be hoped to fill. */
const FOLDED_OCCUPANCY = 0.6;

/** In degrees at f1: about as much line as can be folded into the limit on size. */
export function foldedDegrees({ maxSize, setup: { substrate }, bands }: MatchJob): number {
  const { height } = substrate;
  const length = (FOLDED_OCCUPANCY * usableArea(maxSize, height)) / areaOfStrip(1, 2 * height, height);
  return Math.max(1, degrees(length * microstrip(2 * height, substrate)(bands[0].hz).beta));
}

/** The impedances of the widths on which etching and the models are at their best. */
export function comfortableOhms({ bands, setup }: Drafting): { minOhms: number; maxOhms: number } {
  const { substrate } = setup;
  const ohms = (width: number) => microstrip(width, substrate)(bands[0].hz).ohms;
  const perHeight = (2 * Math.PI * topFrequency(bands) * Math.sqrt(substrate.er) * substrate.height) / SPEED_OF_LIGHT;
  const compact = bisect((u) => plateWidth(u) * perHeight < COMPACT_JUNCTION, 3.5, 10, 12) * substrate.height;
  return { minOhms: ohms(compact), maxOhms: ohms(comfortableWidth(setup)) };
}

/** The same options within those, unless that is no narrower. */
function comfortableOptions(job: MatchJob, all: SynthesisOptions): SynthesisOptions[] {
  const comfortable = comfortableOhms(job);
  const minOhms = Math.max(all.minOhms, comfortable.minOhms);
  const maxOhms = Math.min(all.maxOhms, comfortable.maxOhms);
  return minOhms < maxOhms && (minOhms > all.minOhms || maxOhms < all.maxOhms) ? [{ ...all, minOhms, maxOhms }] : [];
}

/** With less room than a wavelength along the trace, or a half wave across, a limit on size may be what stops a match. */
const isCramped = ({ room }: SynthesisOptions): boolean =>
  !!room && (room.traceDegrees < 360 || room.spanDegrees < 180);

/** An ideal network this far behind the best is not built, unless it is the first of its topology. */
const WORTH_BUILDING_DB = { spot: 1, bands: 12 };

/** Synthesises networks of lines, makes a board of each, and ranks those. */
export function* searchBoards(job: MatchJob, surroundings: Surroundings): Generator<SearchStep, Ranking> {
  const { ideal } = surroundings;
  const widest = widestOptions(job, surroundings);
  // If no straight board will do, longer ones are found and folded. The last pass shows how much room a match needs.
  const roomless = { ...widest, room: undefined };
  const foldable = { ...roomless, maxDegrees: Math.min(widest.maxDegrees ?? Infinity, foldedDegrees(job)) };
  const passes = [
    ...comfortableOptions(job, widest),
    widest,
    ...(isCramped(widest) && !surroundings.isSeed
      ? [comfortableOptions(job, foldable).at(0) ?? foldable, roomless]
      : []),
  ];
  const triedFolding = new Set<Proposal>();
  const proposals: Proposal[] = [];
  const tried: Candidate[] = [];
  let failures: Ranking['failures'] = [];
  const ranking = (): Ranking => ({ proposals: distinct(ranked(proposals)), failures });

  function* realiseNew(synthesis: Synthesis, progress: number, isFree: boolean): Generator<SearchStep> {
    const { candidates } = synthesis;
    const bar = Math.min(ENOUGH_DB, candidates[0]?.weightedDb) - WORTH_BUILDING_DB[isSpot(ideal) ? 'spot' : 'bands'];
    failures = synthesis.failures.filter(({ topology }) => !tried.some((each) => each.topology === topology));
    for (const network of candidates) {
      if (network.weightedDb < bar && tried.some(({ topology }) => topology === network.topology)) continue;
      if (tried.some((other) => other.topology === network.topology && alike(other, network))) continue;
      tried.push(network);
      const proposal = surroundings.realise(network, isFree);
      const isSound = proposal && Number.isFinite(proposal.cost);
      if (isSound) proposals.push(proposal);
      yield { progress, ranking: isSound && proposals.length === 1 ? ranking() : undefined };
    }
    if (proposals.length) yield { progress, ranking: ranking() };
  }

  for (const [n, pass] of passes.entries()) {
    if (!pass.room && isSatisfied(proposals, job)) break;
    const steps = synthesisSteps(ideal, pass);
    for (;;) {
      const step = attempt(() => steps.next());
      if (!step.ok) {
        if (step.problem.kind === 'input' || (n === passes.length - 1 && !proposals.length)) unwrap(step);
        break;
      }
      const { done, value } = step.value;
      const progress = (n + (done ? 1 : value.progress)) / passes.length;
      const synthesis = done ? value : value.result?.();
      if (synthesis) yield* realiseNew(synthesis, progress, !pass.room);
      else yield { progress };
      if (done) break;
    }
    if (surroundings.isSeed || (pass.room && n < passes.length - 1)) continue;
    for (const folded of foldedProposals(proposals, job, triedFolding)) {
      if (folded) proposals.push(folded);
      yield { progress: (n + 1) / passes.length, ranking: ranking() };
    }
  }
  return proposals.length ? ranking() : giveUp('none of the networks found can be laid out on this substrate');
}

/** Lays out, tunes and judges one matching network. */
export function realise(network: Ladder, job: MatchJob, isFree = false): Proposal {
  const laidOut = layOutBlocked(network, job);
  const fault = sectionFault(sectionsOf(laidOut)[0]);
  if (fault) giveUp(fault);
  const elements = network.elements.filter((rung) => 'degrees' in rung);
  const tuned = tunedAsDrawn(withStubsPointed(laidOut, job), isFree ? unlimited(job) : job);
  return propose({ ...network, elements }, withStubsPointed(tuned, job), job);
}

/** The spec that is left for the network once the device's lead pad, if there is one, is in place. */
function beyondLead(job: MatchJob): Spec {
  const lead = leadElements(job);
  const f1 = job.bands[0].hz;
  const spec = { ...job.spec, goals: job.goals };
  return lead.length ? withFixture(spec, (hz, load) => seenThrough(lead, hz / f1, load)) : spec;
}

/** The surroundings of a matching network on a board of its own. */
export const ownBoard = (job: MatchJob): Surroundings => ({
  before: leadPads(job.setup),
  after: portLines([], job),
  ideal: beyondLead(job),
  realise: (network, isFree) => realise(network, job, isFree),
});

export const traceRoomDegrees = (job: MatchJob, ends: Ends): number =>
  widestOptions(job, ends).room?.traceDegrees ?? Infinity;

/** The paper's own network for the job: the simplest Pi-section that can be etched, whatever its rank. */
export function paperPiSection(job: MatchJob): Proposal {
  const surroundings = ownBoard(job);
  const options = { ...widestOptions(job, surroundings), topologies: ['pi'] as const, room: undefined };
  const { candidates } = unwrap(synthesize(surroundings.ideal, options));
  const [simplest] = inOrderOf(candidates, [({ elements }) => elements.length, ({ totalDegrees }) => totalDegrees]);
  const straight = realise(simplest, job, true);
  return isWithinSize(straight.verdict) ? straight : (foldedProposal(straight, job) ?? realise(simplest, job));
}
