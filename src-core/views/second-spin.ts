// What a measurement has done to a project's circuit, in words.
import { isSameBuild } from '../circuit/sameness.ts';
import { boardOf, type Project } from '../project/project.ts';

/** Of a project whose measurement has been applied. */
export function describeSecondSpin(project: Project): { text: string; hasMoved: boolean } {
  const board = boardOf(project);
  const isAllLocked = board.components.every(
    (each) => each.kind === 'device' || each.purpose !== 'matching' || each.locked,
  );
  const hasMoved = !project.measuredOn || !isSameBuild(board, project.measuredOn);
  if (isAllLocked)
    return {
      text: 'the figures follow the measurement, but every strip is locked, so nothing was corrected',
      hasMoved: false,
    };
  return hasMoved
    ? { text: 'the dimensions are corrected for a second spin', hasMoved }
    : { text: 'the figures follow the measurement, and no change of the dimensions makes them better', hasMoved };
}
