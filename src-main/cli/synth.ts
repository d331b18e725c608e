import { summariseCandidate, type CandidateSummary } from '../../src-core/exporters/summary.ts';
import { parseCases } from '../../src-core/importers/cases.ts';
import { attempt, Refusal, unwrap } from '../../src-core/outcome.ts';
import { matchJob } from '../../src-core/project/job.ts';
import { Library } from '../../src-core/project/data-files.ts';
import { checkProject, newProject, type Project } from '../../src-core/project/project.ts';
import { synthesize } from '../../src-core/synthesis/synthesize.ts';
import { fixed } from '../../src-core/units/format.ts';
import type { Flags } from './flags.ts';
import { EXIT, print, problemText, say, tableText, type Streams } from './output.ts';
import { projectOf, readText, withSettings } from './settings.ts';

/**
 * Across bands, the best match there is counts as success unless a goal was named. At two single frequencies, or
 * with a goal, falling short is a failure.
 */
export const shortfallFails = (project: Project, flags: Flags): boolean =>
  flags.goalDb !== undefined ||
  project.pull.goal.kind === 'region' ||
  project.harmonics.length > 0 ||
  project.bandwidthPercent.every((width) => width === 0);

const COLUMNS = ['Topology', 'Worst dB', 'Widths %', 'Length °', 'Sensitivity', 'Elements from the load (Ω/°)'];

const cells = ({
  topology,
  worstDb,
  bandwidthsPercent,
  totalDegrees,
  sensitivity,
  elements,
}: CandidateSummary): string[] => [
  topology,
  fixed(worstDb, 1),
  bandwidthsPercent.map((width) => fixed(width, 1)).join(', '),
  fixed(totalDegrees, 0),
  fixed(sensitivity, 3),
  elements
    .map(({ kind, ohms, degrees }) => `${kind.replace('-stub', '')} ${fixed(ohms, 2)}/${fixed(degrees, 2)}`)
    .join(', ') || 'none: matched already',
];

export async function synth(flags: Flags, streams: Streams): Promise<number> {
  const project = await projectOf(flags, 'match');
  const { spec, notes } = matchJob(project, new Library(project.files));
  for (const note of notes) say(streams, 'warning', note);
  const outcome = synthesize(spec, project.synthesis);
  if (!outcome.ok && outcome.problem.kind === 'unsatisfiable') {
    print(streams, flags.json, { candidates: [], reason: outcome.problem.message }, () => '');
    say(streams, 'error', outcome.problem.message);
    return EXIT.unsatisfiable;
  }
  const { failures, shortfall, ...found } = unwrap(outcome);
  const candidates = found.candidates.map(summariseCandidate);
  const rows = candidates.map((candidate, n) => [String(n + 1), ...cells(candidate)]);
  print(streams, flags.json, { candidates, failures, shortfall }, () =>
    tableText({ columns: ['#', ...COLUMNS], rows }),
  );
  if (!flags.json) for (const { topology, reason } of failures) say(streams, 'note', `${topology}: ${reason}`);
  if (shortfall) say(streams, 'warning', shortfall);
  return shortfall && shortfallFails(project, flags) ? EXIT.unsatisfiable : EXIT.ok;
}

interface BatchRow {
  name: string;
  candidates: CandidateSummary[];
  reason?: string;
  /** The best there is, where that is no solution. */
  nearest?: CandidateSummary;
  shortfall?: string;
}

export async function batch(file: string, flags: Flags, streams: Streams): Promise<number> {
  const base = checkProject(withSettings(newProject(), flags));
  const source = await readText(file);
  const library = new Library();
  // Every row is checked before any is solved, so that a slip in the last does not cost the whole run.
  const jobs = parseCases(source).map(({ name, line, hz, ohms, bandwidthPercent: width = 0 }) => {
    const row = {
      ...base,
      hz,
      bandwidthPercent: flags.bandwidth ?? [width, width],
      typed: { ohms, sense: flags.target ? 'target' : 'load' },
    };
    const job = attempt(() => {
      const project = checkProject(row);
      return { name, project, spec: matchJob(project, library).spec };
    });
    if (job.ok) return job.value;
    const { message, field = '' } = job.problem;
    const subject = message.startsWith('must') ? (field.startsWith('hz') ? 'a frequency ' : 'the bandwidth ') : '';
    throw new Refusal({ kind: 'input', file: source.name, line, message: subject + message });
  });

  const rows: string[][] = [];
  let solved = 0;
  jobs.forEach(({ name, project, spec }, n) => {
    const outcome = synthesize(spec, project.synthesis);
    if (!outcome.ok && outcome.problem.kind === 'input') unwrap(outcome);
    const candidates = outcome.ok ? outcome.value.candidates.map(summariseCandidate) : [];
    const trouble = outcome.ok ? outcome.value.shortfall : problemText(outcome.problem);
    const failed = !outcome.ok || (trouble && shortfallFails(project, flags));
    const result: BatchRow = failed
      ? { name, candidates: [], reason: trouble, nearest: candidates[0] }
      : { name, candidates, shortfall: trouble };
    if (!failed) solved++;
    // Rows go out as they are solved, so that memory does not grow with the file.
    if (flags.json) streams.out(`${n ? ',' : '['}${JSON.stringify(result)}\n`);
    else
      rows.push([
        name,
        ...(failed ? ['', '', '', '', '', (trouble ?? '').replaceAll('\n', '; ')] : cells(candidates[0])),
      ]);
    if ((n + 1) % 100 === 0 && n + 1 < jobs.length) streams.err(`${n + 1} of ${jobs.length}\n`);
  });
  streams.out(flags.json ? ']\n' : tableText({ columns: ['Name', ...COLUMNS], rows }));
  streams.err(`${solved} of ${jobs.length} solved\n`);
  return solved ? EXIT.ok : EXIT.unsatisfiable;
}
