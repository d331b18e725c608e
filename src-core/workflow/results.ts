// From a project that has its circuit to the verdict, the views and the files.
import { assessAmplifier } from '../amplifier/assess.ts';
import { gateNetworkOf } from '../amplifier/damping.ts';
import { styleOf } from '../amplifier/footprints.ts';
import type { AmplifierJob } from '../amplifier/job.ts';
import { ratingFindings, ratingsOf } from '../amplifier/ratings.ts';
import { boardAnalysis } from '../analysis/board-model.ts';
import { Simulator } from '../analysis/simulator.ts';
import { deviceOf, type Board } from '../circuit/circuit.ts';
import { isModelledAt } from '../circuit/chips.ts';
import { elementsOf } from '../circuit/dimensions.ts';
import { sectionsOf } from '../circuit/sections.ts';
import { assess, type Assessment } from '../design/assess.ts';
import type { Job } from '../design/job.ts';
import { verificationFindings, verificationOf, type Verification } from '../design/verification.ts';
import { estimateYield, type Yield } from '../design/yield.ts';
import { boardFiles, type Files } from '../exporters/folder.ts';
import { assemblyFiles } from '../exporters/parts.ts';
import { spiceNetlist } from '../exporters/spice.ts';
import { summariseBand, summariseBoard, type AmplifierSummary, type DesignSummary } from '../exporters/summary.ts';
import { touchstoneText } from '../exporters/touchstone.ts';
import { bandFigures } from '../goals/band-figures.ts';
import { edgesOf, highestBand, middleFrequency, risingUnique, topFrequency } from '../goals/bands.ts';
import { presenting, type Response } from '../goals/goal.ts';
import { least, most } from '../math/numbers.ts';
import { brokenRules, giveUp, type Finding } from '../outcome.ts';
import { equivalentOf } from '../parts/equivalent.ts';
import type { DataFiles } from '../project/data-files.ts';
import { amplifierJob, matchJob } from '../project/job.ts';
import { boardOf, type Project } from '../project/project.ts';
import { solutionOf } from '../project/solution.ts';
import { flipped, series, toScattering, type TwoPort } from '../rf/two-port.ts';
import { CUSTOM_TOPOLOGY } from '../synthesis/topologies/labels.ts';
import { formatHz } from '../units/format.ts';
import { amplifierPlots } from '../views/amplifier-plots.ts';
import { amplifierView } from '../views/amplifier.ts';
import { sweep } from '../views/charts.ts';
import { matchPlots, matchView } from '../views/match.ts';
import { predictBands } from '../views/pull.ts';
import { amplifierYieldCharts, yieldCharts } from '../views/yield.ts';
import type { Chart, DesignView, Plots } from '../views/view.ts';
import {
  bareLoadFindings,
  calibrationFindings,
  dcPathFindings,
  genericFindings,
  partFindings,
  unverifiedFindings,
} from './findings.ts';

export interface Result<Summary = DesignSummary | AmplifierSummary> {
  assessment: Assessment;
  verification?: Verification;
  view: DesignView;
  summary: Summary;
  plots: () => Plots;
  /** Gives up on a board that breaks a rule, unless forced. */
  files(force?: boolean): Files;
  estimateYield(): { estimate: Yield; charts: Chart[] };
}

export const measuredOf = ({ measured }: Project, data: DataFiles) =>
  measured === undefined ? undefined : data.passive(measured);

function filesOf(
  { view, plots, summary }: Pick<Result, 'view' | 'plots' | 'summary'>,
  project: Project,
  own: () => Files,
): Result['files'] {
  return (force = false) => {
    const broken = brokenRules(view.findings).map(({ message }) => message);
    if (broken.length && !force) giveUp(['the board breaks the design rules:', ...broken].join('\n  '));
    return { ...boardFiles(view, plots(), summary, project), ...assemblyFiles(view.geometry, view.stage), ...own() };
  };
}

/** The job with the field solver's findings in its data, if the project's board is verified. A measurement outranks those. */
function verified<T extends Job>(job: T, board: Board, project: Project, data: DataFiles): [T, Verification?] {
  const solution = solutionOf(project, data);
  if (!solution) return [job];
  const verification = verificationOf(board, job, solution);
  return [
    board.calibration ? job : { ...job, data: { ...job.data, residuals: verification.field.residuals } },
    verification,
  ];
}

/** `notes` are from the search that gave the circuit. */
export function matchResult(project: Project, data: DataFiles, notes: Finding[] = []): Result<DesignSummary> {
  const [unverified, board] = [matchJob(project, data), boardOf(project)];
  const [job, verification] = verified(unverified, board, project, data);
  const { spec, bands } = job;
  const analysis = boardAnalysis(board, job.data);
  const figures = bandFigures(spec, analysis);
  const assessment = assess(board, job, [
    ...dcPathFindings(board, project, job.biased),
    ...partFindings(board, job),
    ...calibrationFindings(board),
    ...bareLoadFindings(figures),
    ...(verification ? verificationFindings(verification) : unverifiedFindings(board)),
    ...job.notes,
    ...notes,
  ]);
  const predictions = predictBands(analysis, spec, job.sweeps);
  const view = matchView(assessment, figures, predictions, job, verification);
  const overlays = { pinned: project.pinned, measured: measuredOf(project, data), verification };
  const plots = () => matchPlots(assessment, figures, predictions, job, overlays);
  const summary: DesignSummary = {
    ...summariseBoard(view, assessment, job, verification),
    topology: board.seed?.topology ?? CUSTOM_TOPOLOGY,
    elements: board.seed?.elements ?? elementsOf(board, bands[0].hz),
    bands: figures.map((band) => summariseBand(band, spec.sense)),
    worstDb: least(figures.map(({ worst }) => (spec.sense === 'target' ? worst.matchDb : worst.returnLossDb))),
  };
  const files = filesOf({ view, plots, summary }, project, () => {
    const judged = job.goals.flatMap((goal) => goal.frequencies);
    const around = sweep(bands, 601, Math.max(1.5 * highestBand(bands).hz, most(judged)));
    const isKnownAt = (hz: number) =>
      job.data.residuals ? verification?.solved(hz) : isModelledAt(board, hz, job.data.parts);
    const frequencies = exportedFrequencies(around, judged).filter(isKnownAt);
    const comments = [
      `Duomatch, simulated board: ${project.name}`,
      `${view.basis}.`,
      'Port 1 is the source and port 2 the load, at the ends of the trace.',
    ];
    const responses = analysis(frequencies).map(({ s }) => s);
    return {
      'network.s2p': touchstoneText(frequencies, responses, spec.z0, comments),
      'network.cir': spiceNetlist(project.name, board, middleFrequency(bands), (chip) =>
        equivalentOf(chip, edgesOf(bands[0])[0], topFrequency(bands), job.data.parts ?? {}),
      ),
    };
  });
  return {
    assessment,
    verification,
    view,
    summary,
    plots,
    files,
    estimateYield() {
      const estimate = estimateYield(assessment, job);
      return { estimate, charts: yieldCharts(estimate, assessment.verdict, spec) };
    },
  };
}

/** Both lists as one, without points that differ only by rounding, which some readers take for a repeat. */
function exportedFrequencies(around: number[], judged: number[]): number[] {
  return risingUnique([...around, ...judged]).filter((hz, n, all) => n === 0 || hz - all[n - 1] >= 1);
}

/** What the model puts in the transistor's common lead, without which its file and the two sections do not cascade to the whole. */
function groundFile(board: Board, { sweep: frequencies, data: { z0 } }: AmplifierJob, name: string): Files {
  const device = deviceOf(board);
  const ohms = device && new Simulator(board, frequencies, {}).ground(device, sectionsOf(board)[0][0].width);
  const comments = [
    `Duomatch, simulated: ${name}`,
    'The ground vias, as an impedance in series from the source or emitter to the ground plane.',
  ];
  return ohms
    ? {
        'ground.s2p': touchstoneText(
          frequencies,
          ohms.map((each) => toScattering(series(each), z0)),
          z0,
          comments,
        ),
      }
    : {};
}

export function amplifierResult(project: Project, data: DataFiles, notes: Finding[] = []): Result<AmplifierSummary> {
  const [unverified, board] = [amplifierJob(project, data), boardOf(project)];
  const [job, verification] = verified(unverified, board, project, data);
  const { z0 } = job.data;
  const ratings = ratingsOf(board, job);
  const assessment = assessAmplifier(board, job, [
    ...ratingFindings(board, ratings),
    ...genericFindings(board),
    ...(verification ? verificationFindings(verification) : unverifiedFindings(board)),
    ...job.notes,
    ...notes,
  ]);
  const predictions = job.target ? predictBands(boardAnalysis(board, job.data), job.target.spec, job.sweeps) : [];
  const view = amplifierView(assessment, predictions, job, ratings, verification);
  const overlays = { measured: measuredOf(project, data), verification };
  const plots = () => amplifierPlots(assessment, predictions, job, overlays);
  const { bands, stability } = assessment;
  const summary: AmplifierSummary = {
    ...summariseBoard(view, assessment, job, verification),
    ...{ bands, stability, gate: gateNetworkOf(sectionsOf(board)[0]) },
    transistor: { name: job.settings.name, footprint: styleOf(deviceOf(board) ?? {}) },
  };
  const files = filesOf({ view, plots, summary }, project, () => {
    const responses = boardAnalysis(board, job.data)(job.sweep);
    const solved = verification?.solution.range.map(formatHz).join(' to ');
    const basis = solved ? `By the field solver from ${solved}, and elsewhere by the circuit model.` : `${view.basis}.`;
    const text = (pick: (response: Response) => TwoPort | undefined, what: string) =>
      touchstoneText(
        job.sweep,
        responses.flatMap((each) => pick(each) ?? []),
        z0,
        [`Duomatch, simulated, small-signal: ${project.name}`, basis, what],
      );
    return {
      'amplifier.s2p': text(({ s }) => s, 'The whole amplifier: port 1 is the input and port 2 the output.'),
      'input.s2p': text(
        ({ amplifier }) => amplifier?.sections.input,
        'From the input connector at port 1 to the gate at port 2.',
      ),
      'output.s2p': text(
        (each) => flipped(presenting(each)),
        'From the drain at port 1 to the output connector at port 2.',
      ),
      ...groundFile(board, job, project.name),
    };
  });
  return {
    assessment,
    verification,
    view,
    summary,
    plots,
    files,
    estimateYield() {
      const estimate = estimateYield(assessment, job);
      return { estimate, charts: amplifierYieldCharts(estimate, job) };
    },
  };
}

export const resultOf = (project: Project, data: DataFiles, notes?: Finding[]): Result =>
  (project.mode === 'match' ? matchResult : amplifierResult)(project, data, notes);
