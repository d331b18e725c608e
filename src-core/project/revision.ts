// What becomes of a project's circuit when the rest of the project changes. The user's own work is never dropped.
import { deviceOf } from '../circuit/circuit.ts';
import { amplifierSettingsOf } from './amplifier.ts';
import { loadKindOf, type Project, type ProjectCircuit } from './project.ts';
import { refitted } from './refit.ts';
import { tolerancesOf } from './laminate.ts';

/** Whether the circuit may hold work of the user's, and so stays until the user replaces it. */
export const isKept = (circuit?: ProjectCircuit): boolean => circuit !== undefined && circuit.status !== 'searched';

export const modeOf = (circuit: ProjectCircuit): Project['mode'] => (deviceOf(circuit) ? 'amplifier' : 'match');

/** Equal for two projects exactly when a board designed for one was designed for the other. */
export function designInputs(project: Project): string {
  const { mode, z0, synthesis, setup, amplifier, typedSense, touchstone, pull } = project;
  const kind = loadKindOf(project);
  const bands = project.bands.map(({ hz, bandwidthPercent, harmonics, ohms, picked }) => [
    hz,
    bandwidthPercent,
    harmonics,
    kind === 'typed' ? ohms : kind === 'loadpull' && pull.goal.kind === 'picked' && picked,
  ]);
  const loads = { typed: typedSense, touchstone, loadpull: pull, conjugate: undefined }[kind];
  // What only names, rates or judges the amplifier moves no copper. A footprint that follows from the name does.
  const { footprint } = amplifierSettingsOf(project);
  const unjudged = { name: undefined, minGainDb: undefined, maxNoiseDb: undefined };
  const stage = {
    ...amplifier,
    ...unjudged,
    footprint: [
      footprint.padWidth,
      footprint.padLength,
      footprint.bodyLength,
      footprint.groundWidth,
      footprint.package,
    ],
  };
  const limits = { ...synthesis, levelDb: undefined, effort: undefined };
  return JSON.stringify([
    mode,
    bands,
    z0,
    kind,
    loads,
    limits,
    { ...setup, laminate: undefined },
    mode === 'amplifier' && stage,
  ]);
}

/** Those, and what only judges and ranks boards: equal exactly when a search gives the same candidates. */
export const searchInputs = (project: Project): string =>
  designInputs(project) +
  JSON.stringify([
    project.goalDb,
    project.maxSize,
    tolerancesOf(project),
    project.synthesis.levelDb,
    project.synthesis.effort,
    project.amplifier.minGainDb,
    project.amplifier.maxNoiseDb,
  ]);

/**
 * The project with another circuit, or with none. One that holds the user's work is set aside. A measurement belongs
 * to its circuit, and goes with it.
 */
export function withCircuit(project: Project, circuit: ProjectCircuit | undefined, resume?: true): Project {
  const { circuit: old, measured } = project;
  const aside = old && isKept(old) ? [{ circuit: old, measured, resume }] : [];
  return { ...project, circuit, measured: undefined, setAside: [...project.setAside, ...aside] };
}

/** Brings back a circuit that was set aside. */
export function restored(project: Project, index: number): Project {
  const { circuit, measured } = project.setAside[index];
  return { ...withCircuit({ ...project, setAside: project.setAside.toSpliced(index, 1) }, circuit), measured };
}

/** Both must have been through `checkProject`, which puts their fields in one order. */
export function revised(before: Project, after: Project): Project {
  if (after.mode !== before.mode) {
    const left = withCircuit(after, undefined, true);
    const index = left.setAside.findLastIndex(({ circuit, resume }) => resume && modeOf(circuit) === after.mode);
    return index < 0 ? left : restored(left, index);
  }
  if (!after.circuit || designInputs(after) === designInputs(before)) return after;
  return isKept(after.circuit) ? refitted(before, after) : withCircuit(after, undefined);
}

/** The project with its circuit held fixed, whatever its inputs become. */
export function held(project: Project): Project {
  const { circuit } = project;
  return circuit && circuit.status !== 'edited' ? { ...project, circuit: { ...circuit, status: 'held' } } : project;
}
