// The library's public face. Everything here is kept working in later releases; the modules behind it are not.
import {
  summariseCandidate,
  type AmplifierSummary,
  type CandidateSummary,
  type DesignSummary,
} from './exporters/summary.ts';
import { decodeFile } from './importers/text.ts';
import { calculateLine as calculate, type LineResult } from './microstrip/calculator.ts';
import { attempt, unwrap, type Outcome } from './outcome.ts';
import { inspectFiles, type Inspection } from './workflow/inspect.ts';
import { matchJob } from './project/job.ts';
import { Library } from './project/data-files.ts';
import { amplifierProject, matchProject, substrateOf } from './workflow/from-request.ts';
import type { AmplifierRequest, BoardRequest, DataFile, LineRequest, MatchRequest } from './workflow/request.ts';
import { amplifierResult, matchResult, withBoard } from './workflow/results.ts';
import { synthesize as search } from './synthesis/synthesize.ts';

export { describeProblem, type Outcome, type Problem } from './outcome.ts';
export type { Complex } from './math/complex.ts';
export type { AmplifierRequest, AmplifierSummary, BoardRequest, CandidateSummary, DataFile, DesignSummary };
export type { Inspection, LineRequest, LineResult, MatchRequest };

/** A design and the text of its export folder's files, by name. */
export interface Exported<Summary> {
  design: Summary;
  files: Record<string, string>;
}

/** Networks of ideal lines, best first. `shortfall` is present when even the best misses the goal. */
export function synthesize(request: MatchRequest): Outcome<{ candidates: CandidateSummary[]; shortfall?: string }> {
  return attempt(() => {
    const project = matchProject(request);
    const { candidates, shortfall } = unwrap(
      search(matchJob(project, new Library(project.files)).spec, project.synthesis),
    );
    return { candidates: candidates.map(summariseCandidate), shortfall };
  });
}

/** The best board for two loads. One that breaks a design rule is a problem, not a result. */
export function designBoard(request: MatchRequest & BoardRequest): Outcome<Exported<DesignSummary>> {
  return attempt(() => {
    const project = matchProject(request);
    const library = new Library(project.files);
    const result = matchResult(withBoard(project, library), library);
    return { design: result.summary, files: result.files() };
  });
}

/** A stabilised, biased and matched amplifier around a transistor. */
export function designAmplifier(request: AmplifierRequest & BoardRequest): Outcome<Exported<AmplifierSummary>> {
  return attempt(() => {
    const project = amplifierProject(request);
    const library = new Library(project.files);
    const result = amplifierResult(withBoard(project, library), library);
    return { design: result.summary, files: result.files() };
  });
}

/** What a Touchstone or load-pull file holds. */
export const inspect = (file: DataFile, options: { hz?: number } = {}): Outcome<Inspection> =>
  attempt(() => inspectFiles([decodeFile(file.name, file.content)], { hz: options.hz }));

/** A microstrip's width and length from its impedance and angle, or back. */
export function calculateLine(request: LineRequest & BoardRequest): Outcome<LineResult> {
  const { hz, ohms, degrees, widthMm, lengthMm } = request;
  const [width, length] = [widthMm, lengthMm].map((mm) => (mm === undefined ? mm : mm / 1e3));
  return attempt(() => unwrap(calculate({ hz, ohms, degrees, width, length }, substrateOf(request))));
}
