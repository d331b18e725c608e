// The user's own parts, from the folders and files that --parts names.
import { readdir, stat } from 'node:fs/promises';
import path from 'node:path';
import { DataFiles } from '../../src-core/project/data-files.ts';
import type { Project } from '../../src-core/project/project.ts';
import { libraryKey, readPartLibrary } from '../../src-core/workflow/part-library.ts';
import { readBytes } from '../files.ts';
import type { Flags } from './flags.ts';
import { say, type Streams } from './output.ts';

const PART_FILE = /\.(s2p|ts|mdi?f|zip)$/i;

async function filesAt(place: string): Promise<string[]> {
  const isFolder = await stat(place).then(
    (found) => found.isDirectory(),
    () => false,
  );
  if (!isFolder) return [place];
  const names = await readdir(place, { recursive: true });
  return names
    .filter((name) => PART_FILE.test(name) && !/(^|[/\\])\./.test(name))
    .sort()
    .map((name) => path.join(place, name));
}

/** The project, set to the parts given if any are, and its data with them. */
export async function withPartFiles(project: Project, flags: Flags, streams: Streams): Promise<[Project, DataFiles]> {
  if (!flags.parts) return [project, new DataFiles(project.files)];
  const given = [];
  for (const place of flags.parts) {
    // A size may stand in the name of the folder given, but not in those above it.
    const top = path.dirname(path.resolve(place));
    for (const file of await filesAt(place))
      given.push({ name: path.relative(top, file), content: await readBytes(file) });
  }
  const library = readPartLibrary(given, project.synthesis.partSize);
  for (const note of library.notes) say(streams, 'note', note);
  return [
    { ...project, synthesis: { ...project.synthesis, library: libraryKey(library) } },
    new DataFiles(project.files, library),
  ];
}
