// The field solver on the command line.
import { readdir } from 'node:fs/promises';
import path from 'node:path';
import { decodeBytes, type TextFile, MAX_PROJECT_BYTES } from '../../src-core/importers/text.ts';
import { inFile } from '../../src-core/outcome.ts';
import { isSolvedFrom, solveCopperFile, solveFolder } from '../../src-core/workflow/solve.ts';
import { describeProgress, type SolverProgress } from '../../src-core/workflow/solver-progress.ts';
import type { Solving } from '../../src-core/workflow/verify.ts';
import { readBytes, writeWhole } from '../files.ts';
import { checkSingleFiles } from './destinations.ts';
import type { Flags } from './flags.ts';
import { EXIT, print, sayFindings, tableText, withProgress, type Streams } from './output.ts';
import { onAllCores } from './threads.ts';

/** Runs `work` on every core, and shows its progress. */
export const withSolver = <T>(streams: Streams, work: (solving: Solving) => Promise<T>): Promise<T> =>
  withProgress(streams, (tell) => {
    const onProgress = (progress: SolverProgress) => tell(describeProgress(progress).toLowerCase(), progress.share);
    return onAllCores((cores) => work({ cores, onProgress }));
  });

async function readText(file: string, name = file): Promise<TextFile> {
  const bytes = await readBytes(file, MAX_PROJECT_BYTES);
  return { name, text: inFile(file, () => decodeBytes(bytes)) };
}

export async function solve(place: string, flags: Flags, streams: Streams): Promise<number> {
  const names = await readdir(place).catch(() => undefined);
  const inputs = names?.filter(isSolvedFrom).map((name) => path.join(place, name)) ?? [place];
  await checkSingleFiles([flags.s2p, flags.report], inputs);
  const files = await Promise.all(
    names?.filter(isSolvedFrom).map((name) => readText(path.join(place, name), name)) ?? [readText(place)],
  );
  const { summary, view, findings, touchstone, report } = await withSolver(streams, (solving) =>
    names ? solveFolder(place, files, solving) : solveCopperFile(files[0], solving),
  );
  if (flags.s2p) await writeWhole(flags.s2p, touchstone);
  if (flags.report) await writeWhole(flags.report, report);
  const notes = { columns: [], rows: view.notes.map((note) => [note]) };
  print(streams, flags.json, summary, () => [notes, ...view.tables].map(tableText).join('\n'));
  sayFindings(streams, findings, flags);
  for (const file of [flags.s2p, flags.report]) if (file) streams.err(`wrote ${file}\n`);
  return EXIT.ok;
}
