// What the app and the command line do with a project. A project holds its chosen board, so each of these goes
// from a project to a result, or to the next project.
import { amplifierResponse } from '../amplifier/assembly.ts';
import { assessAmplifier, sweepFrequencies } from '../amplifier/assess.ts';
import { amplifierSteps, tuneAmplifier } from '../amplifier/design.ts';
import type { Board } from '../circuit/circuit.ts';
import { assess, designSteps, tuningLimits } from '../design/search.ts';
import { secondSpin } from '../design/second-spin.ts';
import { boardModel } from '../analysis/simulator.ts';
import { tune } from '../design/tuning.ts';
import { boardFiles, type Files } from '../exporters/folder.ts';
import { spiceNetlist } from '../exporters/spice.ts';
import { summariseBoard, type AmplifierSummary, type DesignSummary } from '../exporters/summary.ts';
import { toCsv } from '../exporters/tables.ts';
import { touchstoneText } from '../exporters/touchstone.ts';
import { most } from '../math/numbers.ts';
import { brokenRules, giveUp, refuse } from '../outcome.ts';
import { flipped } from '../rf/two-port.ts';
import { finish } from '../synthesis/synthesize.ts';
import { amplifierView } from '../views/amplifier.ts';
import { sweep } from '../views/charts.ts';
import { matchView } from '../views/match.ts';
import type { DesignView } from '../views/view.ts';
import { amplifierJob, matchJob } from '../project/job.ts';
import type { Library } from '../project/data-files.ts';
import type { Project } from '../project/schema.ts';

export interface Result<Summary = DesignSummary | AmplifierSummary> {
  view: DesignView;
  summary: Summary;
  /** Gives up on a board that breaks a rule, unless forced. */
  files(force?: boolean): Files;
}

const chosenOf = (project: Project) => project.chosen ?? refuse('the project has no board yet');
const builtOf = (project: Project) => project.built ?? refuse('the project has no amplifier yet');
const measuredOf = ({ measured }: Project, library: Library) =>
  measured === undefined ? undefined : library.touchstone(measured);

function result<Summary extends DesignSummary | AmplifierSummary>(
  view: DesignView,
  summary: Summary,
  project: Project,
  own: () => Files,
): Result<Summary> {
  const files = (force = false): Files => {
    const broken = brokenRules(view.findings).map(({ message }) => message);
    if (broken.length && !force) giveUp(['the board breaks the design rules:', ...broken].join('\n  '));
    return { ...boardFiles(view, summary, project), ...own() };
  };
  return { view, summary, files };
}

export function matchResult(project: Project, library: Library): Result<DesignSummary> {
  const job = matchJob(project, library);
  const { spec } = job;
  const { network, board } = chosenOf(project);
  const design = assess(network, board, spec);
  const view = matchView(design, job, project, {
    pinned: project.pinned?.board,
    measured: measuredOf(project, library),
  });
  const { bands, worstDb } = design.performance;
  const summary = {
    ...summariseBoard(view, spec.z0),
    topology: network.topology,
    elements: network.elements,
    bands,
    worstDb,
  };
  return result(view, summary, project, () => {
    const harmonics = spec.harmonics.map(({ hz }) => hz);
    const frequencies = [
      ...new Set([...sweep(spec, 601, most([1.5 * spec.bands[1].hz, ...harmonics])), ...harmonics]),
    ].sort((a, b) => a - b);
    const comments = [
      `Duomatch, simulated board: ${project.name}`,
      'Port 1 is the source and port 2 the load, at the ends of the trace.',
    ];
    return {
      'network.s2p': touchstoneText(frequencies, boardModel(board, frequencies, spec.z0)(), spec.z0, comments),
      'network.cir': spiceNetlist(project.name, network.elements, spec.bands[0].hz),
    };
  });
}

export function amplifierResult(project: Project, library: Library): Result<AmplifierSummary> {
  const job = amplifierJob(project, library);
  const { z0 } = job.spec;
  const design = assessAmplifier(builtOf(project), job);
  const view = amplifierView(design, job, project.pull.goal, measuredOf(project, library));
  const summary = { ...summariseBoard(view, z0), bands: design.bands, stability: design.stability, gate: design.gate };
  return result(view, summary, project, () => {
    const frequencies = sweepFrequencies(job);
    const side = (board: Board) => boardModel(board, frequencies, z0, job.partData)();
    const text = (responses: ReturnType<typeof side>, what: string) =>
      touchstoneText(frequencies, responses, z0, [`Duomatch, simulated, small-signal: ${project.name}`, what]);
    const [bill] = view.tables;
    return {
      'amplifier.s2p': text(
        amplifierResponse(design, job.device, frequencies, z0, job.partData),
        'The whole amplifier: port 1 is the input and port 2 the output.',
      ),
      'input.s2p': text(side(design.input), 'From the input connector at port 1 to the gate at port 2.'),
      'output.s2p': text(
        side(design.output).map(flipped),
        'From the drain at port 1 to the output connector at port 2.',
      ),
      'bom.csv': toCsv(bill.columns, bill.rows),
    };
  });
}

export const resultOf = (project: Project, library: Library): Result =>
  (project.mode === 'match' ? matchResult : amplifierResult)(project, library);

/** The project with the best board found, unless it has one already. */
export function withBoard(project: Project, library: Library): Project {
  if (project.mode === 'amplifier')
    return { ...project, built: project.built ?? finish(amplifierSteps(amplifierJob(project, library))) };
  if (project.chosen) return project;
  const [{ network, board }] = finish(
    designSteps(matchJob(project, library).spec, project.setup, project.synthesis),
  ).designs;
  return { ...project, chosen: { network, board } };
}

/** The same board with its unlocked strips tuned afresh. */
export function retuned(project: Project, library: Library): Pick<Project, 'chosen' | 'built'> {
  if (project.mode === 'amplifier') return { built: tuneAmplifier(builtOf(project), amplifierJob(project, library)) };
  const { spec } = matchJob(project, library);
  const { network, board } = chosenOf(project);
  return { chosen: { network, board: tune(board, spec, tuningLimits(spec, board, project.synthesis)) } };
}

/** The board corrected from the project's measured file. The first spin becomes the pinned board, for comparison. */
export function corrected(project: Project, library: Library): Pick<Project, 'chosen' | 'pinned'> {
  if (project.mode === 'amplifier') refuse('a second spin corrects a matching network, not a whole amplifier');
  const { spec } = matchJob(project, library);
  const first = chosenOf(project);
  const measured = measuredOf(project, library) ?? refuse('open a measurement of the board', { field: 'measured' });
  if (first.board.calibration?.source === project.measured) {
    refuse('this measurement has been applied already: measure the corrected board for a further spin', {
      file: measured.name,
    });
  }
  const board = secondSpin(first.board, spec, measured, tuningLimits(spec, first.board, project.synthesis));
  const calibration = board.calibration && { ...board.calibration, source: project.measured };
  return { chosen: { ...first, board: { ...board, calibration } }, pinned: first };
}
