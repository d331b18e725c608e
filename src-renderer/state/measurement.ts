// Attaching a measurement to the board that it is of.
import { withMeasurement } from '../../src-core/project/measurement.ts';
import { describeCircuit } from '../../src-core/views/circuit-summary.ts';
import type { MeasurableBoard } from '../../src-core/workflow/measurements.ts';
import { engine } from '../engine/client.ts';
import { change } from './circuit.ts';
import { editor } from './editor.svelte.ts';
import { ui } from './ui.svelte.ts';

const ORIGINS: Record<MeasurableBoard['origin'], string> = {
  current: 'The board on show',
  laminate: 'The same, on its earlier laminate',
  measured: 'The one measured before',
  exported: 'The one exported',
  opened: 'The one opened',
  'set-aside': 'The one set aside',
};

/** Besides the board on show. The furthest from the measurement are left out. */
const MOST_EARLIER_BOARDS = 3;

/** The likeliest comes first. A lengthened line looks much like a denser laminate, so the fit alone cannot tell. */
async function askWhich(boards: MeasurableBoard[], name: string): Promise<MeasurableBoard | undefined> {
  const current = boards.filter(({ origin }) => origin === 'current');
  const earlier = boards.filter(({ origin }) => origin !== 'current').slice(0, MOST_EARLIER_BOARDS);
  const listed =
    editor.isOfRecord && !editor.project.recordedOn
      ? boards.filter((each) => current.includes(each) || earlier.includes(each))
      : [...earlier, ...current];
  const titles = listed.map(({ origin }, n) => {
    const before = listed.slice(0, n).filter((each) => each.origin === origin).length;
    return before ? `${ORIGINS[origin]} (${before + 1})` : ORIGINS[origin];
  });
  const lines = listed.map(({ board }, n) => `${titles[n]}: ${describeCircuit(board, ui.unit, board.substrate)}.`);
  const answer = await ui.ask(`Which board is ${name} of?`, lines, [...titles, 'Cancel']);
  return listed[titles.indexOf(answer ?? '')];
}

/** Where the project holds several boards that may have been built, the user says which. Gives whether it is now the project's measurement. */
export async function attachMeasurement(key: string, name: string): Promise<boolean> {
  const { project } = editor;
  // The search would otherwise replace it while the question is open.
  editor.keep();
  const boards = ui.take(await engine.measurableBoards(project, key));
  const chosen = boards && (boards.length > 1 ? await askWhich(boards, name) : boards[0]);
  if (!chosen) return false;
  change((now) => withMeasurement({ ...now, files: { ...now.files, [key]: { name, text: '' } } }, key, chosen.board));
  const isCurrent = editor.project.measured === key;
  if (!isCurrent) ui.tell(`${name} went with that board, which is set aside above the candidates.`);
  return isCurrent;
}
