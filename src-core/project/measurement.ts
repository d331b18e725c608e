// A measurement belongs to the copper and the laminate that were measured, and the project keeps those with it.
import type { Board } from '../circuit/circuit.ts';
import { isSameBoard, isSameBuild } from '../circuit/sameness.ts';
import { refuse } from '../outcome.ts';
import { withLaminate } from './laminate.ts';
import { boardOf, circuitOf, type Project } from './project.ts';
import { held } from './revision.ts';
import { restored, withCircuit } from './set-aside.ts';

/** Whether the project's measurement is of the board that it now has. */
export const isMeasured = (project: Project): boolean =>
  project.measuredOn !== undefined &&
  project.circuit !== undefined &&
  isSameBoard(project.measuredOn, boardOf(project));

/** One of an earlier board goes with the current one, to correct it by, unless that has a measurement of its own. */
export function withMeasurement(project: Project, measured: string, measuredOn: Board = boardOf(project)): Project {
  const { setAside } = project;
  const isOfAnother = isMeasured(project) && !isSameBuild(measuredOn, boardOf(project));
  const index = isOfAnother ? setAside.findLastIndex(({ circuit }) => isSameBuild(circuit, measuredOn)) : -1;
  if (index < 0) return held({ ...project, measured, measuredOn });
  return { ...project, setAside: setAside.with(index, { ...setAside[index], measured, measuredOn }) };
}

export const withoutMeasurement = (project: Project): Project => ({
  ...project,
  measured: undefined,
  measuredOn: undefined,
});

function withBoardCurrent(project: Project, board: Board): Project {
  if (project.circuit && isSameBuild(project.circuit, board)) return project;
  const index = project.setAside.findLastIndex(({ circuit }) => isSameBuild(circuit, board));
  return index < 0 ? withCircuit(project, circuitOf(board, 'held')) : restored(project, index);
}

/** The project with the copper and the laminate that were measured. Any other circuit is set aside. */
export function withMeasuredBoard(project: Project): Project {
  const { measured, measuredOn = refuse('the project does not say which board was measured') } = project;
  const next = withBoardCurrent(project, measuredOn);
  return { ...next, setup: withLaminate(next.setup, undefined, measuredOn.substrate), measured, measuredOn };
}
