// From a saved project and a measurement to its second spin.
import { isSameBuild } from '../../src-core/circuit/sameness.ts';
import { refuse } from '../../src-core/outcome.ts';
import { DataFiles } from '../../src-core/project/data-files.ts';
import { boardOf, type Project } from '../../src-core/project/project.ts';
import { describeSecondSpin } from '../../src-core/views/second-spin.ts';
import { corrected, measurableBoards } from '../../src-core/workflow/measurements.ts';
import { addNetwork } from './data-files.ts';
import type { Flags } from './flags.ts';

/** An earlier board is plainly the one measured when its misfit is under this share of the current one's. */
const PLAINLY_NEARER = 0.5;

export async function secondSpinOf(saved: Project, flags: Flags): Promise<{ project: Project; remark?: string }> {
  const project = { ...saved };
  const key = await addNetwork(project, flags.measured ?? refuse('give the measured two-port with --measured'), flags);
  const data = new DataFiles(project.files);
  const current = boardOf(project);
  const boards = measurableBoards(project, data, key);
  const own = boards.find(({ origin }) => origin === 'current');
  const earlier = boards.find((each) => each !== own);
  const place = { file: project.files[key].name, field: 'measuredBoard' };

  const isSuspect =
    !flags.measuredBoard && earlier?.misfit !== undefined && earlier.misfit < PLAINLY_NEARER * (own?.misfit ?? 0);
  if (
    flags.measuredBoard !== 'earlier' &&
    current.calibration?.measurement === key &&
    !isSameBuild(project.measuredOn ?? current, current)
  )
    refuse('this measurement has been applied already: measure the corrected board for a further spin', {
      file: place.file,
    });
  if (isSuspect && earlier.origin === 'measured')
    refuse(
      'it looks like another sample of the board that was measured before, and not like the corrected one: say which it is of',
      place,
    );
  if (isSuspect && earlier.board.substrate.height !== current.substrate.height)
    refuse('it looks like a board on the laminate that the project had before: say which it is of', place);

  const built =
    flags.measuredBoard === 'earlier'
      ? (earlier?.board ?? refuse('the project holds no earlier board', place))
      : current;
  const next = corrected({ ...project, measured: key, measuredOn: built }, data);
  const suspicion =
    'the measurement is nearer to an earlier board of this project: if it is of that one, add --measured-board earlier';
  const { text, hasMoved } = describeSecondSpin(next);
  return { project: next, remark: isSuspect ? suspicion : hasMoved ? undefined : text };
}
