// From a project that has its circuit to the verdict, the views and the files.
import { assessAmplifier } from '../amplifier/assess.ts';
import { gateNetworkOf } from '../amplifier/bias.ts';
import { sweepFrequencies } from '../amplifier/job.ts';
import { boardAnalysis, sectionResponse } from '../analysis/board-model.ts';
import { isModelledAt } from '../circuit/chips.ts';
import { elementsOf } from '../circuit/dimensions.ts';
import { sectionsOf } from '../circuit/sections.ts';
import { assess, type Assessment } from '../design/assess.ts';
import { estimateYield, type Yield } from '../design/yield.ts';
import { boardFiles, type Files } from '../exporters/folder.ts';
import { assemblyFiles, summariseParts } from '../exporters/parts.ts';
import { spiceNetlist } from '../exporters/spice.ts';
import { summariseBand, summariseBoard, type AmplifierSummary, type DesignSummary } from '../exporters/summary.ts';
import { toCsv } from '../exporters/tables.ts';
import { touchstoneText } from '../exporters/touchstone.ts';
import { bandFigures } from '../goals/band-figures.ts';
import { edgesOf, highestBand, middleFrequency, risingUnique, topFrequency } from '../goals/bands.ts';
import { least, most } from '../math/numbers.ts';
import { brokenRules, giveUp, type Finding } from '../outcome.ts';
import { equivalentOf } from '../parts/equivalent.ts';
import type { DataFiles } from '../project/data-files.ts';
import { amplifierJob, matchJob } from '../project/job.ts';
import { boardOf, type Project } from '../project/project.ts';
import { flipped, type TwoPort } from '../rf/two-port.ts';
import { CUSTOM_TOPOLOGY } from '../synthesis/topologies/labels.ts';
import { amplifierView } from '../views/amplifier.ts';
import { sweep } from '../views/charts.ts';
import { matchView } from '../views/match.ts';
import { yieldCharts } from '../views/response.ts';
import type { Chart, DesignView } from '../views/view.ts';
import { bareLoadFindings, calibrationFindings, dcPathFindings, partFindings } from './findings.ts';

export interface Result<Summary = DesignSummary | AmplifierSummary> {
  assessment: Assessment;
  view: DesignView;
  summary: Summary;
  /** Gives up on a board that breaks a rule, unless forced. */
  files(force?: boolean): Files;
  estimateYield(): { estimate: Yield; charts: Chart[] };
}

export const measuredOf = ({ measured }: Project, data: DataFiles) =>
  measured === undefined ? undefined : data.passive(measured);

function filesOf(view: DesignView, summary: Result['summary'], project: Project, own: () => Files): Result['files'] {
  return (force = false) => {
    const broken = brokenRules(view.findings).map(({ message }) => message);
    if (broken.length && !force) giveUp(['the board breaks the design rules:', ...broken].join('\n  '));
    return { ...boardFiles(view, summary, project), ...own() };
  };
}

/** `notes` are from the search that gave the circuit. */
export function matchResult(project: Project, data: DataFiles, notes: Finding[] = []): Result<DesignSummary> {
  const [job, board] = [matchJob(project, data), boardOf(project)];
  const { spec, bands } = job;
  const analysis = boardAnalysis(board, job.data);
  const figures = bandFigures(spec, analysis);
  const assessment = assess(board, job, [
    ...dcPathFindings(board, project, job.biased),
    ...partFindings(board, job),
    ...calibrationFindings(board),
    ...bareLoadFindings(figures),
    ...job.notes,
    ...notes,
  ]);
  const view = matchView(assessment, figures, job, { pinned: project.pinned, measured: measuredOf(project, data) });
  const summary: DesignSummary = {
    ...summariseBoard(view, assessment, spec.z0),
    topology: board.seed?.topology ?? CUSTOM_TOPOLOGY,
    elements: board.seed?.elements ?? elementsOf(board, bands[0].hz),
    parts: summariseParts(board, assessment.geometry, bands, job.data.parts),
    bands: figures.map((band) => summariseBand(band, spec.sense)),
    worstDb: least(figures.map(({ worst }) => (spec.sense === 'target' ? worst.matchDb : worst.returnLossDb))),
  };
  const files = filesOf(view, summary, project, () => {
    const judged = job.goals.flatMap((goal) => goal.frequencies);
    const around = sweep(bands, 601, Math.max(1.5 * highestBand(bands).hz, most(judged)));
    const frequencies = exportedFrequencies(around, judged).filter((hz) => isModelledAt(board, hz, job.data.parts));
    const comments = [
      `Duomatch, simulated board: ${project.name}`,
      'Port 1 is the source and port 2 the load, at the ends of the trace.',
    ];
    const responses = analysis(frequencies).map(({ s }) => s);
    return {
      'network.s2p': touchstoneText(frequencies, responses, spec.z0, comments),
      'network.cir': spiceNetlist(project.name, board, middleFrequency(bands), (chip) =>
        equivalentOf(chip, edgesOf(bands[0])[0], topFrequency(bands), job.data.parts ?? {}),
      ),
      ...assemblyFiles(board, assessment.geometry),
    };
  });
  return {
    assessment,
    view,
    summary,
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

export function amplifierResult(project: Project, data: DataFiles, notes: Finding[] = []): Result<AmplifierSummary> {
  const [job, board] = [amplifierJob(project, data), boardOf(project)];
  const { z0 } = job.data;
  const [input, output] = sectionsOf(board);
  const assessment = assessAmplifier(board, job, [...job.notes, ...notes]);
  const view = amplifierView(assessment, job, measuredOf(project, data));
  const { bands, stability } = assessment;
  const summary = { ...summariseBoard(view, assessment, z0), bands, stability, gate: gateNetworkOf(input) };
  const files = filesOf(view, summary, project, () => {
    const frequencies = sweepFrequencies(job.bands, job.data);
    const text = (responses: TwoPort[], what: string) =>
      touchstoneText(frequencies, responses, z0, [`Duomatch, simulated, small-signal: ${project.name}`, what]);
    const whole = boardAnalysis(board, job.data)(frequencies).map(({ s }) => s);
    const [before, after] = [input, output].map((section) => sectionResponse(section, board, frequencies, job.data));
    const [bill] = view.tables;
    return {
      'amplifier.s2p': text(whole, 'The whole amplifier: port 1 is the input and port 2 the output.'),
      'input.s2p': text(before, 'From the input connector at port 1 to the gate at port 2.'),
      'output.s2p': text(after.map(flipped), 'From the drain at port 1 to the output connector at port 2.'),
      'bom.csv': toCsv(bill.columns, bill.rows),
    };
  });
  return {
    assessment,
    view,
    summary,
    files,
    estimateYield: () => ({ estimate: estimateYield(assessment, job), charts: [] }),
  };
}

export const resultOf = (project: Project, data: DataFiles, notes?: Finding[]): Result =>
  (project.mode === 'match' ? matchResult : amplifierResult)(project, data, notes);
