import type { AnyCandidate, CandidateSummary, VerdictSummary } from '../../src-core/exporters/summary.ts';
import { unpackChosen } from '../../src-core/importers/archives/index.ts';
import { parseCases } from '../../src-core/importers/cases.ts';
import { attempt, Refusal, refuse, unwrap } from '../../src-core/outcome.ts';
import { formatChipValue } from '../../src-core/parts/chip.ts';
import { withBands } from '../../src-core/project/bands.ts';
import { DataFiles } from '../../src-core/project/data-files.ts';
import { matchJob } from '../../src-core/project/job.ts';
import { checkProject, newProject } from '../../src-core/project/project.ts';
import { fixed } from '../../src-core/units/format.ts';
import { checkLibrary } from '../../src-core/workflow/circuits.ts';
import { bareNetworks, idealNetworks } from '../../src-core/workflow/ideal-networks.ts';
import { readProject } from './design.ts';
import { readGiven } from './data-files.ts';
import type { Flags } from './flags.ts';
import { idleInFiles, idleInWork, idleSettings, sayIdle } from './idle.ts';
import { withWidths } from './loads.ts';
import { EXIT, print, problemText, say, sayFindings, tableText, type Streams } from './output.ts';
import { withPartFiles } from './part-files.ts';
import { projectFromOptions, withOptions, withSettings } from './settings.ts';

const WORK = { searched: true, tuned: false, listed: true };

const COLUMNS = ['Topology', 'Worst dB', 'Widths %', 'Length °', 'Sensitivity', 'Elements from the load (Ω/°)'];

const cells = ({
  topology,
  worstDb,
  bandwidthsPercent,
  totalDegrees,
  sensitivity,
  elements,
}: AnyCandidate): string[] => [
  topology,
  fixed(worstDb, 1),
  bandwidthsPercent.map((width) => fixed(width, 1)).join(', '),
  fixed(totalDegrees, 0),
  bandwidthsPercent.length ? fixed(sensitivity, 3) : '',
  elements
    .map((each) =>
      'part' in each
        ? `${each.kind} ${each.partNumber ?? formatChipValue(each.part, each.value)}`
        : `${each.kind.replace('-stub', '')} ${fixed(each.ohms, 2)}/${fixed(each.degrees, 2)}`,
    )
    .join(', ') || 'none: matched already',
];

export async function synth(flags: Flags, streams: Streams): Promise<number> {
  const saved = flags.project === undefined ? undefined : await readProject(flags.project);
  if (saved?.mode === 'amplifier')
    refuse('this project is an amplifier: use "duomatch amplifier"', { file: flags.project });
  const given = await (saved ? withOptions(saved, flags) : projectFromOptions('match', flags));
  const [project, data] = await withPartFiles(given, flags, streams);
  checkLibrary(project, data);
  const job = matchJob(project, data);
  sayIdle(streams, [
    ...idleSettings(flags, project),
    ...idleInFiles(flags, project, data),
    ...idleInWork(flags, project, WORK),
  ]);
  sayFindings(streams, job.notes, flags);
  const outcome = attempt(() => bareNetworks(job));
  if (!outcome.ok && outcome.problem.kind === 'unsatisfiable') {
    print(streams, flags.json, { candidates: [], reason: outcome.problem.message }, () => '');
    say(streams, 'error', outcome.problem.message);
    return EXIT.unsatisfiable;
  }
  const found = unwrap(outcome);
  const rows = found.candidates.map((candidate, n) => [String(n + 1), ...cells(candidate)]);
  print(streams, flags.json, found, () => tableText({ columns: ['#', ...COLUMNS], rows }));
  if (!flags.json) for (const { topology, reason } of found.failures) say(streams, 'note', `${topology}: ${reason}`);
  if (found.shortfall) say(streams, 'warning', found.shortfall);
  return found.verdict.met ? EXIT.ok : EXIT.unsatisfiable;
}

interface BatchRow {
  name: string;
  candidates: CandidateSummary<number[]>[];
  reason?: string;
  /** The best there is, where that is no solution. */
  nearest?: CandidateSummary<number[]>;
  verdict?: VerdictSummary;
  shortfall?: string;
}

export async function batch(file: string, flags: Flags, streams: Streams): Promise<number> {
  const base = checkProject({ ...withSettings(newProject(), flags), typedSense: flags.target ? 'target' : 'load' });
  const [table] = unpackChosen(await readGiven(file), flags.member);
  const data = new DataFiles();
  // Every row is checked before any is solved, so that a slip in the last does not cost the whole run.
  const jobs = parseCases(table).map(({ name, line, hz, ohms, bandwidthPercent = 0 }) => {
    const places = withWidths(
      hz.map((each) => ({ hz: each, bandwidthPercent })),
      flags,
    );
    const job = attempt(() => matchJob(checkProject(withBands(base, places, ohms)), data));
    if (job.ok) return { name, job: job.value };
    const { message, field = '' } = job.problem;
    const subject = message.startsWith('must') ? (field.endsWith('hz') ? 'a frequency ' : 'the bandwidth ') : '';
    throw new Refusal({ kind: 'input', file: table.name, line, message: subject + message });
  });

  sayIdle(streams, idleInWork(flags, base, WORK));
  const rows: string[][] = [];
  let solved = 0;
  jobs.forEach(({ name, job }, n) => {
    const outcome = attempt(() => idealNetworks(job));
    if (!outcome.ok && outcome.problem.kind === 'input') unwrap(outcome);
    const { candidates = [], verdict } = outcome.ok ? outcome.value : {};
    const trouble = outcome.ok ? outcome.value.shortfall : problemText(outcome.problem);
    const failed = !verdict?.met;
    const result: BatchRow = failed
      ? { name, candidates: [], reason: trouble, nearest: candidates[0], verdict }
      : { name, candidates, verdict, shortfall: trouble };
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
