// From options to a project.
import { existsSync } from 'node:fs';
import path from 'node:path';
import type { PullHints } from '../../src-core/importers/pull/index.ts';
import { decodeFile, type TextFile } from '../../src-core/importers/text.ts';
import type { Reduction } from '../../src-core/loadpull/sweeps.ts';
import type { PullGoal } from '../../src-core/loadpull/targets.ts';
import { refuse } from '../../src-core/outcome.ts';
import {
  asAmplifier,
  checkProject,
  designInputs,
  embed,
  MAX_PROJECT_BYTES,
  newProject,
  openProject,
  overlay,
  withoutBoard,
  type Project,
} from '../../src-core/project/project.ts';
import { formatHz } from '../../src-core/units/format.ts';
import { parseQuantity } from '../../src-core/units/parse.ts';
import { readBytes } from '../files.ts';
import type { Flags } from './flags.ts';

/** Named without its folder, which is nobody else's business once the file is embedded. */
export const readText = async (file: string): Promise<TextFile> =>
  decodeFile(path.basename(file), await readBytes(file));

export const readProject = async (file: string): Promise<Project> =>
  openProject(file, await readBytes(file, MAX_PROJECT_BYTES));

function atMostOne(flags: Flags, ...names: (keyof Flags)[]): void {
  const given = names
    .filter((name) => flags[name] !== undefined)
    .map((name) => `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`);
  if (given.length > 1) refuse(`${given.join(' and ')} cannot be given together`);
}

export function hintsOf(flags: Flags, hz?: number): PullHints {
  atMostOne(flags, 'target', 'asLoad');
  const sense = flags.target ? 'target' : flags.asLoad ? 'load' : undefined;
  return { hz, referenceOhms: flags.reference, sense, side: flags.side, columns: flags.columns };
}

export function reductionOf(flags: Flags): Reduction | undefined {
  atMostOne(flags, 'drive', 'compression');
  if (flags.drive !== undefined) return { kind: 'drive', dbm: flags.drive };
  return flags.compression === undefined ? undefined : { kind: 'compression', db: flags.compression };
}

function goalOf(flags: Flags): PullGoal | undefined {
  const { goal, within, minPower, minEfficiency } = flags;
  for (const region of ['minPower', 'minEfficiency'] as const)
    atMostOne(flags, within === undefined ? 'goal' : 'within', region);
  if (minPower !== undefined || minEfficiency !== undefined)
    return { kind: 'region', dbm: minPower, percent: minEfficiency };
  return within === undefined ? goal && { kind: goal } : { kind: 'backoff', db: within };
}

/** The options that need no file. */
export function withSettings(base: Project, flags: Flags): Project {
  const { setup, amplifier } = base;
  const { er, height, copper, roughness, dielectric, minTrace, minGap, minDrill, seed, maxElements, maxDegrees, tl2 } =
    flags;
  const [padWidth, padLength, bodyLength, groundWidth] = flags.footprint ?? [];
  return overlay(base, {
    name: flags.name,
    hz: [flags.f1 ?? base.hz[0], flags.f2 ?? base.hz[1]],
    bandwidthPercent: flags.bandwidth,
    z0: flags.z0,
    goalDb: flags.goalDb,
    harmonics: flags.harmonic,
    pull: overlay(base.pull, { side: flags.side, reduction: reductionOf(flags), goal: goalOf(flags) }),
    touchstone: overlay(base.touchstone, { port: flags.port }),
    synthesis: overlay(base.synthesis, {
      ...{ topologies: flags.topology, minOhms: flags.zmin, maxOhms: flags.zmax, levelDb: flags.level },
      ...{ maxElements, maxDegrees, tl2, seed, noShorts: flags.vias === false || flags.dcPath === false || undefined },
    }),
    setup: overlay(setup, {
      substrate: overlay(flags.substrate ?? setup.substrate, {
        er,
        height,
        copper,
        roughness,
        dielectric,
        lossTangent: flags.tand,
        referenceHz: flags.erAt,
      }),
      fabrication: overlay(setup.fabrication, { minTrace, minGap, minDrill }),
      feedLength: flags.feed,
      lead: flags.lead && { width: flags.lead[0], length: flags.lead[1] },
      connector: flags.connector,
    }),
    tolerances: overlay(base.tolerances, {
      erPercent: flags.erTolerance,
      heightPercent: flags.heightTolerance,
      etch: flags.etchTolerance,
    }),
    amplifier: overlay(amplifier, {
      gate: flags.gate,
      footprint: overlay(amplifier.footprint, { padWidth, padLength, bodyLength, groundWidth }),
      parts: overlay(amplifier.parts, flags.idealParts ? { esr: 0, esl: 0 } : { esr: flags.esr, esl: flags.esl }),
    }),
  });
}

async function addFiles(project: Project, flags: Flags): Promise<void> {
  const add = async (file: string) => embed(project, await readText(file));
  if (flags.load) {
    project.source = 'touchstone';
    project.touchstone.file = await add(flags.load);
  }
  if (flags.loadpull) {
    project.pull.files = [];
    for (const argument of flags.loadpull) {
      const [, file = argument, at] = (!existsSync(argument) && /^(.+)@([^@]+)$/.exec(argument)) || [];
      project.pull.files.push({
        file: await add(file),
        hints: hintsOf(flags, at === undefined ? at : parseQuantity(at, 'frequency')),
      });
    }
    if (project.mode === 'match') project.source = 'loadpull';
    else project.amplifier.output = 'loadpull';
  }
  if (flags.device) project.amplifier.device = await add(flags.device);
  for (const slot of ['block', 'bypass', 'gate'] as const) {
    const file = flags[`${slot}File`];
    if (file)
      project.amplifier.parts.vendor = {
        ...project.amplifier.parts.vendor,
        [slot]: { file: await add(file), name: path.parse(file).name },
      };
  }
}

/** A saved project keeps its board unless an option changes what it was designed for. */
export async function projectOf(flags: Flags, mode: Project['mode']): Promise<Project> {
  const saved = flags.project === undefined ? undefined : await readProject(flags.project);
  const project = withSettings(saved ?? (mode === 'match' ? newProject() : asAmplifier(newProject())), flags);
  const { f1, f2, z1, z2, load, loadpull, device } = flags;
  if (!saved && (f1 === undefined || f2 === undefined)) refuse('give both --f1 and --f2');
  if (!saved && mode === 'amplifier' && !device) refuse('give the transistor with --device');
  if (!saved && mode === 'match' && !z1 && !z2 && !load && !loadpull)
    refuse('give the loads with --z1 and --z2, --load or --loadpull');
  if (!z1 !== !z2) refuse('give both --z1 and --z2');
  atMostOne(flags, 'z1', 'load', 'loadpull');
  atMostOne(flags, 'load', 'target');
  if (z1 && z2)
    Object.assign(project, { source: 'typed', typed: { ohms: [z1, z2], sense: flags.target ? 'target' : 'load' } });
  await addFiles(project, flags);
  const pulls = project.mode === 'match' ? project.source === 'loadpull' : project.amplifier.output === 'loadpull';
  if (!pulls && (goalOf(flags) ?? reductionOf(flags))) refuse('a goal or a drive level needs --loadpull');
  if (flags.port !== undefined && project.source !== 'touchstone') refuse('--port needs --load');
  if (!saved)
    project.name =
      flags.name ?? `${mode === 'match' ? 'Match' : 'Amplifier'} for ${project.hz.map(formatHz).join(' and ')}`;
  const checked = checkProject(project);
  return saved && designInputs(saved) !== designInputs(checked) ? withoutBoard(checked) : checked;
}
