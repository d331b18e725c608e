import { stat } from 'node:fs/promises';
import path from 'node:path';
import { estimateYield } from '../../src-core/design/yield.ts';
import { OCCASIONAL_FILES, PROJECT_FILE, ZIP_FILE, zipFiles } from '../../src-core/exporters/folder.ts';
import { attempt, giveUp, refuse } from '../../src-core/outcome.ts';
import { matchJob } from '../../src-core/project/job.ts';
import { Library } from '../../src-core/project/data-files.ts';
import { embed, saveProject, type Project } from '../../src-core/project/project.ts';
import { corrected, resultOf, withBoard } from '../../src-core/workflow/results.ts';
import { fixed, lengthIn } from '../../src-core/units/format.ts';
import type { DesignView } from '../../src-core/views/view.ts';
import { writeFolder, writeWhole } from '../files.ts';
import type { Flags } from './flags.ts';
import { EXIT, print, say, tableText, type Streams } from './output.ts';
import { projectOf, readProject, readText } from './settings.ts';
import { shortfallFails } from './synth.ts';

function viewText({ title, summary, dimensions, tables }: DesignView): string {
  const rows = dimensions.map(({ role, kind, ohms, degrees, width, length }) => [
    role,
    kind,
    fixed(ohms, 2),
    fixed(degrees, 2),
    lengthIn(width, 'mm'),
    lengthIn(length, 'mm'),
  ]);
  const strips = { columns: ['Strip', 'Kind', 'Ω', '° at f1', 'Width mm', 'Length mm'], rows };
  return [`${title}\n`, ...[summary, strips, ...tables].map(tableText)].join('\n');
}

const outFolder = ({ out }: Flags): string => out || refuse('give the folder to write with --out');

/** The zip is for the board house, so the project, with the device data in it, stays outside. */
async function writeDesign(project: Project, library: Library, flags: Flags, streams: Streams): Promise<number> {
  const result = resultOf(project, library);
  const { view } = result;
  const files = attempt(() => result.files(flags.force));
  if (!files.ok) giveUp(`${files.problem.message}\nNothing was written; --force writes it all the same.`);
  const saved = saveProject(project);
  await writeFolder(
    outFolder(flags),
    { ...files.value, [ZIP_FILE]: zipFiles(files.value), [PROJECT_FILE]: saved },
    OCCASIONAL_FILES,
  );
  if (flags.save) await writeWhole(flags.save, saved);

  const { chosen, tolerances, synthesis } = project;
  const estimate =
    flags.yield && project.mode === 'match' && chosen
      ? estimateYield(chosen.board, matchJob(project, library).spec, tolerances, 1000, synthesis.seed)
      : undefined;
  const causes = estimate?.causes.map(({ name, share }) => `${name} ${fixed(100 * share, 0)} %`).join(', ');
  const yieldText = estimate
    ? `\nYield ${fixed(100 * estimate.share, 1)} % of ${estimate.boards} boards. Shares of the spread: ${causes}\n`
    : '';
  print(streams, flags.json, { ...result.summary, yield: estimate }, () => viewText(view) + yieldText);
  for (const { severity, message } of view.findings)
    say(streams, 'warning', severity === 'error' ? `rule broken: ${message}` : message);
  if (view.shortfall) say(streams, 'warning', view.shortfall);
  streams.err(`wrote ${outFolder(flags)}\n`);
  return view.shortfall && shortfallFails(project, flags) ? EXIT.unsatisfiable : EXIT.ok;
}

export async function design(mode: Project['mode'], flags: Flags, streams: Streams): Promise<number> {
  outFolder(flags);
  const project = await projectOf(flags, mode);
  if (mode === 'amplifier' && project.mode !== mode)
    refuse('this project is a matching network: use "duomatch design"', { file: flags.project });
  const library = new Library(project.files);
  return writeDesign(withBoard(project, library), library, flags, streams);
}

export async function respin(first: string, flags: Flags, streams: Streams): Promise<number> {
  outFolder(flags);
  const isFolder = await stat(first).then(
    (found) => found.isDirectory(),
    () => false,
  );
  const project = await readProject(isFolder ? path.join(first, PROJECT_FILE) : first);
  project.measured = embed(
    project,
    await readText(flags.measured ?? refuse('give the measured two-port with --measured')),
  );
  const library = new Library(project.files);
  return writeDesign({ ...project, ...corrected(project, library) }, library, flags, streams);
}
