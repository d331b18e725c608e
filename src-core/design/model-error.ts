// How wrong the circuit model may be about one board. These are engineering allowances: they rank boards, and say
// whether a board needs the field solver before it gets its tick.
import { evaluator } from '../analysis/evaluate.ts';
import { couplings } from '../artwork/coupling.ts';
import { deviceOf, type Board, type Passive } from '../circuit/circuit.ts';
import { armsOf, armWidths, junctionLengths, nodesOf, sectionsOf, type Section } from '../circuit/sections.ts';
import { topFrequency } from '../goals/bands.ts';
import type { Response } from '../goals/goal.ts';
import type { Verdict } from '../goals/judge.ts';
import { evenly, sample } from '../goals/sampling.ts';
import { abs2, add, complex, sub } from '../math/complex.ts';
import { most, sum } from '../math/numbers.ts';
import { electricalSize } from '../microstrip/junction.ts';
import type { Substrate } from '../microstrip/substrate.ts';
import type { Job } from './job.ts';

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

/** A wave that crosses between strips meets standing waves that are several times the incident one. */
const COUPLING_GAIN = 1.5;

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

/** The section with one thing wrong, for each thing that may be. */
function variantsOf(section: Section, substrate: Substrate, hz: number): Section[] {
  const lengths = lengthUncertainties(section, substrate, hz);
  const widening = WIDTH_ERROR.fixed + WIDTH_ERROR.heights * substrate.height;
  return section.flatMap((strip, n) => {
    const changes: Passive[] = [
      { ...strip, width: strip.width + widening },
      { ...strip, length: strip.length + lengths[n] },
    ];
    return changes.map((changed) => section.with(n, changed));
  });
}

/** In each S-parameter: what radiation and the models' own fits leave on any board. */
const SCATTERING_ERROR = 0.002;

/** The responses with one S-parameter off by `error`, for each of the three. */
const offByScattering = (responses: Response[], error: number): Response[][] =>
  [['s11'] as const, ['s22'] as const, ['s21', 's12'] as const].map((entries) =>
    responses.map(({ s }) => ({
      s: { ...s, ...Object.fromEntries(entries.map((entry) => [entry, add(s[entry], complex(error, error))])) },
    })),
  );

/**
 * For each goal that is judged, the root sum of squares of those effects and of unmodelled coupling, on the scale of its
 * error. Nothing for an amplifier, whose crowded parts the model may have wrong by any amount.
 */
export function modelErrorsOf(board: Board, job: Job, { judgements }: Verdict): number[] | undefined {
  if (deviceOf(board)) return undefined;
  const [section] = sectionsOf(board);
  const top = topFrequency(job.bands);
  const goals = job.goals.filter(({ origin }) => origin !== 'objective');
  const { frequencies, checks } = sample(goals, (goal) => {
    const edges = evenly(goal, 2);
    return [...edges, judgements[goals.indexOf(goal)].hz ?? edges[0]];
  });
  const model = evaluator(board, job, frequencies);
  const drawn = model();
  const coupled = couplings(section, board.substrate, top).map(
    ({ strength, isModelled }) => COUPLING_GAIN * strength * (isModelled ? COUPLING_DOUBT : 1),
  );
  const variants = [
    ...variantsOf(section, board.substrate, top).map((each) => model(each)),
    ...offByScattering(drawn, Math.hypot(SCATTERING_ERROR, ...coupled) / Math.SQRT2),
  ];
  return checks.map(({ probes }) => {
    const variances = probes.map((probe) => {
      const { error } = probe.read(drawn);
      return sum(variants.map((responses) => abs2(sub(probe.read(responses).error, error))));
    });
    return Math.sqrt(most(variances));
  });
}
