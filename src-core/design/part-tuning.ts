// Steps a board's unlocked parts through the library, on the full model, and retunes the lines around them.
import { boardModel } from '../analysis/board-model.ts';
import { withChip, withLinks } from '../circuit/chips.ts';
import { chipOf, type Board, type Passive } from '../circuit/circuit.ts';
import { sectionsOf, type Section } from '../circuit/sections.ts';
import { MEASURES } from '../goals/goal.ts';
import { errorsOf, evenly, guidesOf, sample } from '../goals/sampling.ts';
import { abs } from '../math/complex.ts';
import { most } from '../math/numbers.ts';
import { isSameChip, seriesOf, type Chip } from '../parts/chip.ts';
import { knownAcross } from '../parts/model.ts';
import type { Job } from './job.ts';
import { tune } from './tuning.ts';

const POINTS_A_GOAL = 7;
/** A step must gain this share of the error, or the part stays as it is. */
const LEAST_GAIN = 1e-3;
const MOST_ROUNDS = 12;
/** When two parts move together, each goes this many values either way. */
const PAIR_STEPS = [-2, -1, 1, 2];

/** `isThorough` also tries every value of each part, and every two parts together, as a rough guess needs. */
function stepParts(board: Board, job: Job, isThorough: boolean): Board {
  const sampling = sample(guidesOf(job.goals.filter(({ measure }) => MEASURES[measure].tunable)), (goal) =>
    evenly(goal, POINTS_A_GOAL),
  );
  const { frequencies } = sampling;
  const ends = [frequencies[0], frequencies[frequencies.length - 1]];
  const library = knownAcross(job.parts.library, ends, job.data.parts);
  const series = { inductor: seriesOf(library, 'inductor'), capacitor: seriesOf(library, 'capacitor') };
  const model = boardModel(board, frequencies, job.data);
  const errorOf = (section: Section) => most(errorsOf(sampling, model(section)).map(abs));

  let [section] = sectionsOf(board);
  let error = errorOf(section);
  const free = section.flatMap((component, n) => (chipOf(component) && !component.locked ? [n] : []));
  const pairs = isThorough
    ? free.flatMap((first) => free.flatMap((second) => (second > first ? [[first, second]] : [])))
    : [];
  function around(component: Passive, steps?: number[]): Chip[] {
    const chip = chipOf(component);
    if (!chip) return [];
    const all = series[chip.type];
    const own = all.findIndex((each) => isSameChip(each, chip));
    const index = own >= 0 ? own : all.filter(({ value }) => value < chip.value).length;
    return steps ? steps.flatMap((step) => all[index + step] ?? []) : all;
  }
  function tryOut(from: Section, ...changes: [number, Chip][]): void {
    const trial = changes.reduce((each, [n, chip]) => each.with(n, withChip(each[n], chip)), from);
    const reached = errorOf(trial);
    if (reached < error * (1 - LEAST_GAIN)) [section, error] = [trial, reached];
  }

  for (let round = 0, before: Section | undefined; section !== before && round < MOST_ROUNDS; round++) {
    before = section;
    for (const n of free)
      for (const chip of around(section[n], isThorough ? undefined : [-1, 1])) tryOut(section, [n, chip]);
    for (const [n, m] of pairs) {
      const from = section;
      for (const a of around(from[n], PAIR_STEPS))
        for (const b of around(from[m], PAIR_STEPS)) tryOut(from, [n, a], [m, b]);
    }
  }
  const [original] = sectionsOf(board);
  if (section === original) return board;
  const isResized = section.some(({ width }, n) => width !== original[n].width);
  return { ...board, components: [...(isResized ? withLinks(section) : section)] };
}

/** Lines, then parts, and lines again if a part has moved. A board without parts only has its lines tuned. */
export function tuneWithParts(board: Board, job: Job, isThorough = false): Board {
  if (!board.components.some(chipOf)) return tune(board, job);
  const tuned = tune(isThorough ? stepParts(board, job, true) : board, job);
  const stepped = stepParts(tuned, job, isThorough);
  return stepped === tuned ? tuned : tune(stepped, job);
}
