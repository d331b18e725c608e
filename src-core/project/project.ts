import { DEFAULT_AMPLIFIER } from '../amplifier/settings.ts';
import { DEFAULT_TOLERANCES } from '../design/yield.ts';
import { checkFileSize, decodeBytes, type TextFile } from '../importers/text.ts';
import { DEFAULT_FABRICATION, DEFAULT_SUBSTRATE, SUBSTRATES } from '../microstrip/substrate.ts';
import { inFile, refuse } from '../outcome.ts';
import { complex } from '../math/complex.ts';
import { DEFAULT_SYNTHESIS, TOPOLOGY_NAMES } from '../synthesis/options.ts';
import { FORMAT_VERSION, projectSchema, type Project } from './schema.ts';

export type { Project };

/** Room for several of the largest data files, within the longest string that V8 holds. */
export const MAX_PROJECT_BYTES = 500 * 2 ** 20;

export function newProject(): Project {
  const { maxElements, noShorts, seed, levelDb } = DEFAULT_SYNTHESIS;
  return {
    format: 'duomatch',
    version: FORMAT_VERSION,
    name: 'Untitled',
    mode: 'match',
    hz: [0.9e9, 2.4e9],
    bandwidthPercent: [0, 0],
    z0: 50,
    goalDb: 20,
    source: 'typed',
    typed: { ohms: [complex(25), complex(25)], sense: 'load' },
    touchstone: { port: 1 },
    pull: { files: [], side: 'load', reduction: { kind: 'highest' }, goal: { kind: 'power' } },
    harmonics: [],
    synthesis: { topologies: [...TOPOLOGY_NAMES], maxElements, noShorts, seed, levelDb },
    setup: {
      substrate: SUBSTRATES[DEFAULT_SUBSTRATE].substrate,
      fabrication: DEFAULT_FABRICATION,
      feedLength: 5e-3,
      connector: false,
    },
    tolerances: DEFAULT_TOLERANCES,
    amplifier: { output: 'conjugate', ...DEFAULT_AMPLIFIER },
    files: {},
  };
}

/** A key that depends on the file's name and content (FNV-1a), so that equal keys can share parsed data. */
export function fileKey({ name, text }: TextFile): string {
  let hash = 0x811c9dc5;
  for (const part of [name, text]) {
    for (let at = 0; at < part.length; at++) hash = Math.imul(hash ^ part.charCodeAt(at), 0x01000193);
  }
  return `${(hash >>> 0).toString(16)}-${text.length}`;
}

/** Adds a file to a project that is being built, and gives its key. */
export function embed(project: Project, file: TextFile): string {
  const key = fileKey(file);
  project.files = { ...project.files, [key]: file };
  return key;
}

/** `base` with those of `changes` that are given. */
export const overlay = <T extends object>(base: T, changes: Partial<T>): T => ({
  ...base,
  ...Object.fromEntries(Object.entries(changes).filter(([, value]) => value !== undefined)),
});

/** An amplifier has connectors, and a goal that leaves room for the spread of devices. */
export const asAmplifier = (project: Project): Project => ({
  ...project,
  mode: 'amplifier',
  goalDb: 15,
  setup: { ...project.setup, connector: true },
});

export function usedFiles({ touchstone, pull, amplifier, measured }: Project): string[] {
  const vendor = Object.values(amplifier.parts.vendor).map((part) => part?.file);
  return [touchstone.file, ...pull.files.map(({ file }) => file), amplifier.device, ...vendor, measured].filter(
    (key) => key !== undefined,
  );
}

export function withoutUnusedFiles(project: Project): Project {
  const used = usedFiles(project);
  return { ...project, files: Object.fromEntries(Object.entries(project.files).filter(([key]) => used.includes(key))) };
}

/** Refuses a value that is out of range, with its path as the problem's `field`. */
export function checkProject(value: unknown): Project {
  const result = projectSchema.safeParse(value);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  refuse(message.startsWith('must') ? message : `must be valid (${message})`, { field: path.join('.') });
}

export const saveProject = (project: Project): string =>
  `${JSON.stringify(checkProject(withoutUnusedFiles(project)), null, 1)}\n`;

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const at = /position (\d+)/.exec(String(error))?.[1];
    const line = text.slice(0, at === undefined ? undefined : Number(at)).split('\n').length;
    refuse('this is not a Duomatch project, or it is damaged: it is not whole JSON', { line });
  }
}

/** A later format version adds a step here that rewrites the one before it, and a file to test/fixtures/projects. */
export function openProject(name: string, content: Uint8Array | string): Project {
  return inFile(name, () => {
    checkFileSize(name, content.length, MAX_PROJECT_BYTES);
    const value = parseJson(typeof content === 'string' ? content : decodeBytes(content));
    const { format, version } = (value ?? {}) as { format?: unknown; version?: unknown };
    if (format !== 'duomatch') refuse('this is not a Duomatch project');
    if (typeof version === 'number' && version > FORMAT_VERSION) {
      refuse(`it was saved by a newer Duomatch, in format version ${version}; this one reads up to ${FORMAT_VERSION}`);
    }
    const result = projectSchema.safeParse(value);
    if (!result.success)
      refuse(`the project is damaged at ${result.error.issues[0].path.join('.')}: ${result.error.issues[0].message}`);
    const missing = usedFiles(result.data).find((key) => !Object.hasOwn(result.data.files, key));
    return missing === undefined
      ? result.data
      : refuse(`the project is damaged: its embedded file ${missing} is missing`);
  });
}

/** A measurement belongs to its board, and goes with it. */
export const withoutBoard = (project: Project): Project => ({
  ...project,
  chosen: undefined,
  built: undefined,
  measured: undefined,
});

/** Equal for two projects exactly when a board designed for one is the board for the other. */
export function designInputs(project: Project): string {
  const { mode, hz, bandwidthPercent, z0, goalDb, source, harmonics, synthesis, setup, amplifier } = project;
  const loads = source === 'loadpull' ? project.pull : project[source];
  const own = mode === 'match' ? [source, loads] : [amplifier, amplifier.output === 'loadpull' && project.pull];
  return JSON.stringify([mode, hz, bandwidthPercent, z0, goalDb, harmonics, synthesis, setup, own]);
}
