import { decodeFile } from '../importers/text.ts';
import { DEFAULT_SUBSTRATE, presetNamed, type Substrate } from '../microstrip/substrate.ts';
import { asAmplifier, checkProject, embed, newProject, overlay, type Project } from '../project/project.ts';
import type { AmplifierRequest, BoardRequest, DataFile, MatchRequest } from './request.ts';

export function substrateOf({
  substrate = DEFAULT_SUBSTRATE,
  er,
  heightMm,
  copperMm,
  lossTangent,
}: BoardRequest): Substrate {
  const [height, copper] = [heightMm, copperMm].map((mm) => (mm === undefined ? mm : mm / 1e3));
  const project = newProject();
  project.setup.substrate = overlay(presetNamed(substrate), { er, height, copper, lossTangent });
  return checkProject(project).setup.substrate;
}

function baseProject(request: (MatchRequest | AmplifierRequest) & BoardRequest): Project {
  const {
    f1Hz,
    f2Hz,
    bandwidthPercent = 0,
    z0,
    goalDb,
    topologies,
    minOhms,
    maxOhms,
    maxElements,
    noShorts,
    seed,
  } = request;
  const project = overlay(newProject(), { z0, goalDb });
  project.hz = [f1Hz, f2Hz];
  project.bandwidthPercent = Array.isArray(bandwidthPercent) ? bandwidthPercent : [bandwidthPercent, bandwidthPercent];
  project.synthesis = overlay(project.synthesis, { topologies, minOhms, maxOhms, maxElements, noShorts, seed });
  project.setup.substrate = substrateOf(request);
  return project;
}

const embedData = (project: Project, { name, content }: DataFile): string => embed(project, decodeFile(name, content));

export function matchProject(request: MatchRequest & BoardRequest): Project {
  const project = baseProject(request);
  const { source } = request;
  if ('loads' in source) project.typed = { ohms: source.loads, sense: 'load' };
  else if ('targets' in source) project.typed = { ohms: source.targets, sense: 'target' };
  else if ('touchstone' in source) {
    project.source = 'touchstone';
    project.touchstone = { file: embedData(project, source.touchstone), port: source.port ?? 1 };
  } else {
    project.source = 'loadpull';
    project.pull.files = source.loadPull.map((file) => ({ file: embedData(project, file), hints: {} }));
    project.pull.goal = { kind: source.goal ?? 'power' };
  }
  return checkProject(project);
}

export function amplifierProject(request: AmplifierRequest & BoardRequest): Project {
  const project = asAmplifier(baseProject(request));
  project.amplifier.device = embedData(project, request.device);
  project.goalDb = request.goalDb ?? project.goalDb;
  return checkProject(project);
}
