// From a roughly tuned amplifier to one that can be ordered.
import { chipOf, type Board, type Passive } from '../circuit/circuit.ts';
import { mapSections } from '../circuit/sections.ts';
import { withStubsPointed } from '../design/layout.ts';
import type { Rough } from '../design/tuning/at-corners.ts';
import { freeFinishingSteps } from '../design/tuning/tuner.ts';
import type { AmplifierJob } from './job.ts';
import { simplified } from './reshaping.ts';
import { SECTION_NAMES, type SectionName } from './sections.ts';

/** Each side's lines, and its stubs, are counted from the transistor outward. */
export function numberedInOrder(board: Board): Board {
  return mapSections(board, (section, side) => {
    const counts = { line: 0, stub: 0 };
    return section.map((each): Passive => {
      if (each.purpose !== 'matching' || each.kind === 'parts' || chipOf(each)) return each;
      return { ...each, label: `${SECTION_NAMES[side]} ${each.kind} ${++counts[each.kind]}` };
    });
  });
}

export interface Finishing {
  rough: Rough;
  /** How many of its elements and parts are tried out of it. */
  removals: number;
  sides: SectionName[];
}

export function* finishedAmplifier(
  { rough, removals, sides }: Finishing,
  job: AmplifierJob,
): Generator<{ progress: number }, Board> {
  const { board } = simplified(rough, removals, sides, job);
  const finished = withStubsPointed(yield* freeFinishingSteps(withStubsPointed(board, job), job), job);
  // A closed form's strips keep the names that its paper gives them.
  return sides.length ? numberedInOrder(finished) : finished;
}
