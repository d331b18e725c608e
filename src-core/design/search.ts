import { plateWidth } from '../microstrip/quasi-static.ts';
import { microstrip, widthFor } from '../microstrip/line.ts';
import { bisect, degrees, SPEED_OF_LIGHT } from '../math/numbers.ts';
import { attempt, giveUp, unwrap, type Finding } from '../outcome.ts';
import { characteristic, characteristicDb, magnitudeOfLoss } from '../rf/reflection.ts';
import { seenThrough, type Element } from '../synthesis/network.ts';
import { DEFAULT_SYNTHESIS, type SynthesisOptions } from '../synthesis/options.ts';
import { alike, ENOUGH_DB, type Candidate } from '../synthesis/ranking.ts';
import { isSpot, specBehind, type Spec } from '../goals/spec.ts';
import { synthesisSteps, type Synthesis } from '../synthesis/synthesize.ts';
import type { Board } from '../circuit/circuit.ts';
import { geometryOf, type Geometry } from '../artwork/geometry.ts';
import { layOut, LEAD_ROLE, widthLimits, type BoardSetup } from './layout.ts';
import type { PartData } from '../circuit/parts.ts';
import { evaluate, type Performance } from '../goals/figures.ts';
import { risk } from './model-error.ts';
import { checkBoard, checkGeometry } from '../artwork/rules.ts';
import { chooseSides } from '../artwork/stub-directions.ts';
import { withoutSlightSteps } from '../circuit/sizes.ts';
import { tune, type TuningOptions } from './tuning.ts';
import { areAlike, comfortableWidth, distinct, rankDesigns } from './ranking.ts';

/** A network, its board, and how that performs. */
export interface Design {
  network: Candidate;
  board: Board;
  geometry: Geometry;
  performance: Performance;
  findings: Finding[];
  /** The return loss to expect once etching and model error have had their share. It is for ranking. */
  expectedDb: number;
}

export interface Ranking {
  /** Best first. */
  designs: Design[];
  failures: Synthesis['failures'];
}

/** Impedance limits that are left out follow from what can be etched. */
export type DesignOptions = Partial<SynthesisOptions>;

export const topFrequency = ({ bands: [, high] }: Pick<Spec, 'bands'>): number => high.hz * (1 + high.width / 2);

export function assess(network: Candidate, board: Board, spec: Spec, partData?: PartData): Design {
  const geometry = geometryOf(board);
  const performance = evaluate(board, spec, partData);
  const findings = [
    ...checkBoard(board, topFrequency(spec)),
    ...checkGeometry(geometry, board.items, board.fabrication),
  ];
  // A reflection passes through the board's loss twice, and that part of the match is not counted.
  const nominal = characteristic(
    magnitudeOfLoss(Math.max(1e-6, performance.meritDb - 2 * performance.worstInsertionLossDb)),
  );
  const expectedDb = characteristicDb(Math.hypot(nominal, risk(board, spec, partData)));
  return { network, board, geometry, performance, findings, expectedDb };
}

export function tuningLimits(spec: Spec, setup: Pick<Board, 'substrate' | 'fabrication'>, options: DesignOptions) {
  const [narrowest, widest] = widthLimits(setup, spec);
  const width = (ohms?: number) => (ohms === undefined ? undefined : widthFor(ohms, setup.substrate, spec.bands[0].hz));
  const low = Math.max(setup.fabrication.minTrace, width(options.maxOhms) ?? narrowest);
  const widths: [number, number] = [low, Math.max(low, width(options.minOhms) ?? widest)];
  return { widths, maxDegrees: options.maxDegrees } satisfies TuningOptions;
}

/**
 * Synthesis runs twice: first among the widths on which etching and the models are at their best, then among all
 * that are allowed.
 */
function synthesisPasses(spec: Spec, setup: BoardSetup, options: DesignOptions): SynthesisOptions[] {
  const { substrate } = setup;
  const line = (width: number) => microstrip(width, substrate)(spec.bands[0].hz);
  const [narrowest, widest] = widthLimits(setup, spec);
  const all: SynthesisOptions = {
    ...DEFAULT_SYNTHESIS,
    minDegrees: Math.min(20, degrees(3 * substrate.height * line(2 * substrate.height).beta)),
    // The fewer the topologies, the more of each there is time to build.
    breadth: (isSpot(spec) ? 6 : 2) * ((options.topologies?.length ?? Infinity) <= 2 ? 3 : 1),
    ...options,
    minOhms: options.minOhms ?? line(widest).ohms,
    maxOhms: options.maxOhms ?? line(narrowest).ohms,
  };
  const perPlate = (2 * Math.PI * topFrequency(spec) * Math.sqrt(substrate.er) * substrate.height) / SPEED_OF_LIGHT;
  const compact = bisect((u) => plateWidth(u) * perPlate < 0.65, 3.5, 10, 12) * substrate.height;
  const minOhms = Math.max(all.minOhms, line(compact).ohms);
  const maxOhms = Math.min(all.maxOhms, line(comfortableWidth(setup)).ohms);
  const narrower = minOhms < maxOhms && (minOhms > all.minOhms || maxOhms < all.maxOhms);
  return narrower ? [{ ...all, minOhms, maxOhms }, all] : [all];
}

export interface DesignStep {
  progress: number;
  /** The ranking so far, when it has changed. */
  ranking?: Ranking;
}

/**
 * Synthesises for `ideal`, has `realise` turn each network into a design for `spec`, and ranks those. Yields often,
 * so that a caller can show progress or stop.
 */
export function* searchDesigns(
  spec: Spec,
  ideal: Spec,
  setup: BoardSetup,
  options: DesignOptions,
  realise: (network: Candidate) => Design | undefined,
): Generator<DesignStep, Ranking> {
  const passes = synthesisPasses(spec, setup, options);
  const designs: Design[] = [];
  const tried: Candidate[] = [];
  let failures: Ranking['failures'] = [];
  const ranking = (): Ranking => ({ designs: distinct(rankDesigns(designs, spec)), failures });

  function* realiseNew(synthesis: Synthesis, progress: number): Generator<DesignStep> {
    const { candidates } = synthesis;
    const bar = Math.min(ENOUGH_DB, candidates[0]?.meritDb) - (isSpot(spec) ? 1 : 12);
    failures = synthesis.failures.filter(({ topology }) => !tried.some((each) => each.topology === topology));
    for (const network of candidates) {
      // Each topology's best is always built, for comparison.
      if (network.meritDb < bar && tried.some(({ topology }) => topology === network.topology)) continue;
      if (tried.some((other) => other.topology === network.topology && alike(other, network))) continue;
      tried.push(network);
      const design = realise(network);
      if (design) designs.push(design);
      yield { progress, ranking: design && designs.length === 1 ? ranking() : undefined };
    }
    if (designs.length) yield { progress, ranking: ranking() };
  }

  for (const [n, pass] of passes.entries()) {
    const steps = synthesisSteps(ideal, pass);
    for (;;) {
      const step = attempt(() => steps.next());
      if (!step.ok) {
        if (step.problem.kind === 'input' || (n === passes.length - 1 && !designs.length)) unwrap(step);
        break;
      }
      const { done, value } = step.value;
      const progress = (n + (done ? 1 : value.progress)) / passes.length;
      const synthesis = done ? value : value.result?.();
      if (synthesis) yield* realiseNew(synthesis, progress);
      else yield { progress };
      if (done) break;
    }
  }
  return designs.length ? ranking() : giveUp('none of the networks found can be laid out on this substrate');
}

/** Lays out, tunes and checks one network. */
export function realise(network: Candidate, spec: Spec, setup: BoardSetup, options: DesignOptions = {}): Design {
  const limits = tuningLimits(spec, setup, options);
  const build = (board: Board) => assess(network, chooseSides(tune(board, spec, limits), topFrequency(spec)), spec);
  const design = build(layOut(network.elements, spec, setup));
  const plainer = withoutSlightSteps(design.board, limits.widths);
  const other = plainer && build(plainer);
  // If doing without a step takes it far from the network, the step was doing something.
  return other && areAlike(design.board, other.board) ? rankDesigns([other, design], spec)[0] : design;
}

/** The boards for a spec. A device's lead pad becomes the network's first, fixed element. */
export function designSteps(
  spec: Spec,
  setup: BoardSetup,
  options: DesignOptions = {},
): Generator<DesignStep, Ranking> {
  const f1 = spec.bands[0].hz;
  const lead = (setup.lead ? [setup.lead] : []).map(({ width, length }): Element => {
    const { ohms, beta } = microstrip(width, setup.substrate)(f1);
    return { kind: 'line', ohms, degrees: degrees(beta * length), role: LEAD_ROLE };
  });
  const ideal = lead.length ? specBehind(spec, (hz, load) => seenThrough(lead, hz / f1, load), true) : spec;
  return searchDesigns(spec, ideal, setup, options, (network) => {
    const design = realise({ ...network, elements: [...lead, ...network.elements] }, spec, setup, options);
    return Number.isFinite(design.expectedDb) ? design : undefined;
  });
}
