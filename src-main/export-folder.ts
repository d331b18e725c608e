// Writes an export into a folder that may hold the user's own files. It replaces or removes only what an earlier export
// is known to have written and nobody has changed since, and never a file that the board was made from.
import { createHash } from 'node:crypto';
import { readdir, stat } from 'node:fs/promises';
import path from 'node:path';
import { z } from 'zod';
import { OCCASIONAL_FILES, PROJECT_FILE, ZIP_FILE } from '../src-core/exporters/folder.ts';
import { readZip } from '../src-core/importers/archives/zip.ts';
import { MAX_PROJECT_BYTES } from '../src-core/importers/text.ts';
import { attempt, attemptAsync, refuse } from '../src-core/outcome.ts';
import { readBytes, writeFolder, type Contents } from './files.ts';

/** The SHA-256 digest of each file as it was exported, by its name. */
export const MANIFEST_FILE = '.duomatch-export.json';

type Digests = Map<string, string>;

const digestOf = (content: string | Uint8Array): string => createHash('sha256').update(content).digest('hex');

async function contentOf(file: string): Promise<Uint8Array | undefined> {
  const read = await attemptAsync(() => readBytes(file, MAX_PROJECT_BYTES));
  return read.ok ? read.value : undefined;
}

function listedIn(manifest: Uint8Array): Digests {
  try {
    return new Map(
      Object.entries(z.record(z.string(), z.string()).parse(JSON.parse(Buffer.from(manifest).toString()))),
    );
  } catch {
    return new Map();
  }
}

/** An export from before there were manifests has a copy of each of its files in its zip. */
function zippedIn(zip: Uint8Array): Digests {
  const members = attempt(() => readZip(zip).map((member) => [member.path, digestOf(member.unpack())] as const));
  const digests = new Map(members.ok ? members.value : []);
  return digests.has('design.json') && digests.has('board.gtl')
    ? digests.set(ZIP_FILE, digestOf(zip))
    : new Map<string, string>();
}

async function exportedDigests(folder: string): Promise<Digests> {
  const manifest = await contentOf(path.join(folder, MANIFEST_FILE));
  if (manifest) return listedIn(manifest);
  const zip = await contentOf(path.join(folder, ZIP_FILE));
  return zip ? zippedIn(zip) : new Map();
}

/** The same for every path to one file, through links or in another letter case. */
const identityOf = (file: string): Promise<string | undefined> =>
  stat(file, { bigint: true }).then(
    ({ dev, ino }) => `${dev} ${ino}`,
    () => undefined,
  );

export async function isAmong(file: string, others: readonly string[]): Promise<boolean> {
  const identity = await identityOf(file);
  return identity !== undefined && (await Promise.all(others.map(identityOf))).includes(identity);
}

const OWNERS = {
  input: 'is an input of this board',
  changed: 'has been changed since it was exported',
  foreign: 'was not written by an export',
};

interface Occupant {
  name: string;
  digest?: string;
  /** Absent where it is an earlier export's. */
  owner?: keyof typeof OWNERS;
}

async function occupantsOf(folder: string, names: string[], inputs: readonly string[]): Promise<Occupant[]> {
  const exported = await exportedDigests(folder);
  const occupants: Occupant[] = [];
  for (const name of new Set(names)) {
    const file = path.join(folder, name);
    if ((await identityOf(file)) === undefined) continue;
    const content = await contentOf(file);
    const digest = content && digestOf(content);
    const unlike = exported.has(name) ? 'changed' : 'foreign';
    const isExported = digest !== undefined && digest === exported.get(name);
    occupants.push({ name, digest, owner: (await isAmong(file, inputs)) ? 'input' : isExported ? undefined : unlike });
  }
  return occupants;
}

function refuseOccupied(folder: string, occupants: Occupant[]): void {
  const reasons = occupants.flatMap(({ name, owner }) => (owner ? `${name} ${OWNERS[owner]}` : []));
  const advice = `move ${reasons.length > 1 ? 'them' : 'it'}, or choose another folder`;
  if (reasons.length) refuse(`nothing was written, since ${reasons.join('; ')}: ${advice}`, { file: folder });
}

/** Refuses, before any long work, a folder in which files of these names could not be written. */
export const checkExportFolder = async (folder: string, names: string[], inputs: readonly string[]): Promise<void> =>
  refuseOccupied(folder, await occupantsOf(folder, names, inputs));

const earlierName = (number: number): string => PROJECT_FILE.replace('.', `-earlier-${number}.`);

/** The folder's project under a name of its own, unless one of these, or an earlier one there, is the same. */
async function earlierProject(folder: string, copies: (string | Uint8Array | undefined)[]): Promise<Contents> {
  const file = path.join(folder, PROJECT_FILE);
  if ((await identityOf(file)) === undefined) return {};
  const content = await readBytes(file, MAX_PROJECT_BYTES);
  const names = await readdir(folder);
  const digests = copies.map((copy) => copy && digestOf(copy));
  let number = 1;
  for (; names.includes(earlierName(number)); number++) {
    const earlier = await contentOf(path.join(folder, earlierName(number)));
    digests.push(earlier && digestOf(earlier));
  }
  return digests.includes(digestOf(content)) ? {} : { [earlierName(number)]: content };
}

export interface Export {
  files: Contents;
  /** The paths of the data files that the board was made from. */
  inputs: readonly string[];
  /** Its text, and the path of any saved project that it was made from, whose boards it holds. */
  project?: { text: string; madeFrom?: string };
}

/** Gives what the user should know of the files that were there. */
export async function writeExport(folder: string, { files, inputs, project }: Export): Promise<string[]> {
  const digests = new Map(Object.entries(files).map(([name, content]) => [name, digestOf(content)]));
  const occupants = await occupantsOf(folder, [...digests.keys(), ...OCCASIONAL_FILES], inputs);
  const isReplaced = ({ name, digest }: Occupant) => digests.has(name) && digests.get(name) !== digest;
  refuseOccupied(folder, occupants.filter(isReplaced));

  const source = project?.madeFrom === undefined ? undefined : await contentOf(project.madeFrom);
  const earlier = project ? await earlierProject(folder, [project.text, source]) : {};
  const manifest = `${JSON.stringify(Object.fromEntries(digests), null, 1)}\n`;
  const leftOver = occupants.filter(({ name }) => !digests.has(name));
  await writeFolder(
    folder,
    { ...earlier, ...files, ...(project && { [PROJECT_FILE]: project.text }), [MANIFEST_FILE]: manifest },
    leftOver.filter(({ owner }) => !owner).map(({ name }) => name),
  );
  return [
    ...Object.keys(earlier).map((name) => `the project that the folder held is now ${name}`),
    ...leftOver.flatMap(({ name, owner }) => (owner ? `${name} ${OWNERS[owner]}, and was left as it is` : [])),
  ];
}
