// How wrong the board model may be about one board. These are engineering allowances, used only to rank boards.
import { boardModel } from '../analysis/board-model.ts';
import { couplings } from '../artwork/coupling.ts';
import type { Board, Passive } from '../circuit/circuit.ts';
import type { Part } from '../circuit/parts.ts';
import { armsOf, armWidths, junctionLengths, nodesOf, sectionsOf, type Section } from '../circuit/sections.ts';
import { topFrequency } from '../goals/bands.ts';
import { errorsOf, evenly, guidesOf, sample } from '../goals/sampling.ts';
import { abs2, sub } from '../math/complex.ts';
import { most, sum } from '../math/numbers.ts';
import { electricalSize } from '../microstrip/junction.ts';
import type { Substrate } from '../microstrip/substrate.ts';
import { magnitudeOfLoss, mismatchRatio } from '../rf/reflection.ts';
import type { MatchJob } from './job.ts';

/** What a strip's effective length may be off by. */
const LENGTH_ERROR = {
  /** In substrate heights: for its ends and junctions, and more for vias. */
  ends: 0.04,
  vias: 0.12,
  /** As shares of its junctions' widest arm: per square radian across the junction, and when it touches the next. */
  junctionSize: 0.03,
  crowding: 0.1,
  /** As a share of its length, for the line model's εeff. */
  velocity: 1e-3,
};

/** What one strip's width may be off by, apart from the etch that all share: in metres, and in substrate heights. */
const WIDTH_ERROR = { fixed: 5e-6, heights: 0.015 };

/** A bypass capacitor at the edge of its tolerance, and less well mounted. */
const BYPASS_ERROR = { capacitanceFactor: 1.05, henries: 0.1e-9 };

/** A wave that crosses between strips meets standing waves that are several times the incident one. */
const COUPLING_GAIN = 3;

/** The share of a coupling that the model may have wrong, where it has it at all. */
const COUPLING_DOUBT = 0.25;

/** In metres, for each component. It grows with a junction's size, with its nearness to the next, and at vias. */
function lengthUncertainties(section: Section, substrate: Substrate, hz: number): number[] {
  const inside = junctionLengths(section);
  const nodes = nodesOf(section);
  return section.map((strip, n) => {
    const own = nodes.filter((node) => armsOf(node).includes(strip));
    const widest = most([0, ...own.flatMap(armWidths)]);
    const size = most([0, ...own.map((node) => electricalSize(armWidths(node), substrate, hz))]);
    // A junction's fringing field dies away over about half the width of the strip and its fringe.
    const free = Math.max(0, strip.length - inside[n]);
    const nearness = Math.exp((-2 * free) / (widest + 2 * substrate.height));
    const hemmedIn = strip.kind === 'stub' || own.length === 2;
    const drilled = strip.kind === 'stub' && strip.end.kind !== 'open';
    const ofEnds = substrate.height * (LENGTH_ERROR.ends + (drilled ? LENGTH_ERROR.vias : 0));
    const ofJunctions =
      widest * (LENGTH_ERROR.junctionSize * size ** 2 + (hemmedIn ? LENGTH_ERROR.crowding * nearness : 0));
    return ofEnds + ofJunctions + LENGTH_ERROR.velocity * strip.length;
  });
}

const offNominal = (part: Part): Part =>
  part.kind === 'capacitor'
    ? { ...part, farads: BYPASS_ERROR.capacitanceFactor * part.farads, esl: part.esl + BYPASS_ERROR.henries }
    : part;

/** The section with one thing wrong, for each thing that may be. */
function variantsOf(section: Section, substrate: Substrate, hz: number): Section[] {
  const lengths = lengthUncertainties(section, substrate, hz);
  const widening = WIDTH_ERROR.fixed + WIDTH_ERROR.heights * substrate.height;
  return section.flatMap((strip, n) => {
    const changes: Passive[] = [
      { ...strip, width: strip.width + widening },
      { ...strip, length: strip.length + lengths[n] },
    ];
    if (strip.kind === 'stub' && strip.end.kind === 'bypass') {
      changes.push({ ...strip, end: { ...strip.end, capacitors: strip.end.capacitors.map(offNominal) } });
    }
    return changes.map((changed) => section.with(n, changed));
  });
}

/** The root sum of squares of those effects and of unmodelled coupling, on the goals' scale: 1 is a whole limit. */
export function modelError(board: Board, job: MatchJob): number {
  const [section] = sectionsOf(board);
  const top = topFrequency(job.bands);
  const sampling = sample(guidesOf(job.goals), (goal) => evenly(goal, 2));
  const model = boardModel(board, sampling.frequencies, job.data);
  const variants = variantsOf(section, board.substrate, top).map((variant) => errorsOf(sampling, model(variant)));
  const variances = errorsOf(sampling, model()).map((drawn, n) =>
    sum(variants.map((each) => abs2(sub(each[n], drawn)))),
  );
  const perReflection = COUPLING_GAIN / mismatchRatio(magnitudeOfLoss(job.spec.goalDb));
  const coupled = couplings(section, board.substrate, top).map(
    ({ strength, isModelled }) => (perReflection * strength * (isModelled ? COUPLING_DOUBT : 1)) ** 2,
  );
  return Math.sqrt(most(variances) + sum(coupled));
}
