// The ways for a project to get a circuit, or a better one. Each goes from a project to the next.
import { amplifierSteps, layOutAmplifier, type OwnNetworks } from '../amplifier/design.ts';
import { outlineOf } from '../artwork/geometry.ts';
import { chooseStubDirections } from '../artwork/stub-directions.ts';
import type { Board } from '../circuit/circuit.ts';
import type { Job } from '../design/job.ts';
import { layOut } from '../design/layout.ts';
import { optimise } from '../design/optimise.ts';
import type { Proposal } from '../design/ranking.ts';
import { matchingSteps, paperPiSection } from '../design/search.ts';
import { secondSpin } from '../design/second-spin.ts';
import { topFrequency } from '../goals/bands.ts';
import { performs } from '../goals/judge.ts';
import { best } from '../math/numbers.ts';
import { checkImpedance } from '../microstrip/calculator.ts';
import { refuse, warning, type Finding } from '../outcome.ts';
import type { DataFiles } from '../project/data-files.ts';
import { amplifierJob, jobOf, matchJob, type ProjectMatchJob } from '../project/job.ts';
import { boardOf, circuitOf, type Project } from '../project/project.ts';
import { withCircuit } from '../project/revision.ts';
import { finish } from '../steps.ts';
import { KINDS, type Element } from '../synthesis/network.ts';
import { CUSTOM_TOPOLOGY } from '../synthesis/topologies/labels.ts';
import { fixed } from '../units/format.ts';
import { NO_DC_PATH_NOTE } from './findings.ts';
import { measuredOf } from './results.ts';

/** Where even the best of a search misses its goal: which limit stood in the way. */
export function searchNotes(proposals: Proposal[], job: ProjectMatchJob, project: Project): Finding[] {
  if (performs(proposals[0].verdict)) return [];
  const larger = proposals
    .filter(({ verdict }) => performs(verdict) && !verdict.brokenRules)
    .map(({ geometry }) => outlineOf(geometry));
  if (larger.length) {
    const { length, width } = best(larger, (outline) => -outline.length * outline.width);
    const size = `${fixed(length * 1e3, 0)} × ${fixed(width * 1e3, 0)} mm`;
    return [warning(`the smallest board found that meets the goal is ${size}, over the limit on size`, 'maxSize')];
  }
  return job.options.noShorts && project.synthesis.noShorts === undefined ? [NO_DC_PATH_NOTE] : [];
}

/** The project with the best circuit that a search finds. */
export function searched(project: Project, data: DataFiles): { project: Project; notes: Finding[] } {
  const withBoard = (board: Board) => withCircuit(project, circuitOf(board, 'searched'));
  if (project.mode === 'amplifier')
    return { project: withBoard(finish(amplifierSteps(amplifierJob(project, data)))), notes: [] };
  const job = matchJob(project, data);
  const { proposals } = finish(matchingSteps(job));
  return { project: withBoard(proposals[0].board), notes: searchNotes(proposals, job, project) };
}

export function withPiSection(project: Project, data: DataFiles): Project {
  if (project.mode === 'amplifier') refuse('the Pi-section is a matching network, not a whole amplifier');
  return withCircuit(project, circuitOf(paperPiSection(matchJob(project, data)).board, 'searched'));
}

/** The same circuit with its unlocked strips tuned for the project's goals, and its margins drawn for its laminate. */
export function optimised(project: Project, data: DataFiles): Project {
  const board = { ...boardOf(project), drawnForHeight: project.setup.substrate.height };
  return { ...project, circuit: circuitOf(optimise(board, jobOf(project, data)), 'edited') };
}

const MOST_OWN_ELEMENTS = 24;

function checkElements(elements: Element[], { setup, bands }: Job): void {
  const fault = (message: string) => refuse(message, { field: 'network' });
  if (elements.length > MOST_OWN_ELEMENTS) fault(`a network may have ${MOST_OWN_ELEMENTS} elements at most`);
  elements.forEach(({ kind, ohms, degrees }, n) => {
    if (!KINDS.includes(kind)) fault(`element ${n + 1} must be one of ${KINDS.join(', ')}`);
    if (!(ohms > 0 && degrees > 0 && degrees < Infinity))
      fault(`element ${n + 1} must have an impedance and an angle above zero`);
    if (n >= 2 && elements.slice(n - 2, n + 1).every((each) => each.kind !== 'line')) {
      fault(`a node holds two stubs at most, so element ${n + 1} needs a line before it`);
    }
    checkImpedance(ohms, setup.substrate, bands[0].hz);
  });
}

/** The project with the user's own elements laid out. A matching network's are the `Output`. */
export function withOwnNetwork(project: Project, data: DataFiles, own: OwnNetworks, tuned: boolean): Project {
  const job = jobOf(project, data);
  for (const elements of Object.values(own)) checkElements(elements ?? [], job);
  const point = (board: Board) => chooseStubDirections(board, topFrequency(job.bands), job.maxSize.width);
  const laidOut =
    'spec' in job
      ? point(layOut({ topology: CUSTOM_TOPOLOGY, elements: own.Output ?? [] }, job))
      : finish(layOutAmplifier(job, own));
  return withCircuit(project, circuitOf(tuned ? point(optimise(laidOut, job)) : laidOut, 'edited'));
}

/** The circuit corrected from the project's measured file. The first spin becomes the pinned board, for comparison. */
export function corrected(project: Project, data: DataFiles): Project {
  if (project.mode === 'amplifier') refuse('a second spin corrects a matching network, not a whole amplifier');
  const first = boardOf(project);
  const measured = measuredOf(project, data) ?? refuse('open a measurement of the board', { field: 'measured' });
  if (first.calibration?.measurement === project.measured) {
    const message = 'this measurement has been applied already: measure the corrected board for a further spin';
    refuse(message, { file: measured.name });
  }
  const board = secondSpin(first, matchJob(project, data), measured);
  const calibration = board.calibration && { ...board.calibration, measurement: project.measured };
  return { ...project, circuit: circuitOf({ ...board, calibration }, 'edited'), pinned: first };
}
