import { isBiasFeed, type Board, type Stub } from '../circuit/circuit.ts';
import { bendCount } from '../circuit/folds.ts';
import { nodesOf, sectionsOf, withSections, type Section } from '../circuit/sections.ts';
import { inOrderOf, sum } from '../math/numbers.ts';
import { copperFaults } from './clearances.ts';
import { couplings } from './coupling.ts';
import { boardWidth, drawCircuit } from './geometry.ts';

/** Coupling under this is as good as none. */
const NEGLIGIBLE_COUPLING = 1e-3;

const flipped = (section: Section, stubs: readonly Stub[]): Section =>
  section.map((component) =>
    component.kind === 'stub' && stubs.includes(component)
      ? { ...component, direction: component.direction > 0 ? -1 : 1 }
      : component,
  );

/** Every way of pointing a section's stubs but for mirror images, beginning with up and down in turn. */
function arrangements(section: Section): Section[] {
  let count = 0;
  const alternating = section.map((component) =>
    component.kind === 'stub' ? { ...component, direction: count++ % 2 ? (-1 as const) : (1 as const) } : component,
  );
  const [, ...laterNodes] = nodesOf(alternating).filter(({ stubs }) => stubs.length);
  const choices = laterNodes.reduce<Stub[][]>(
    (sets, { stubs }) => [...sets, ...sets.map((set) => [...set, ...stubs])],
    [[]],
  );
  return choices.map((stubs) => flipped(alternating, stubs));
}

/** Points each stub the way that keeps it farthest from the others, among the ways that fit within `maxWidth`. */
export function chooseStubDirections(board: Board, hz: number, maxWidth = Infinity): Board {
  // Folding has pointed them already.
  if (bendCount(board)) return board;
  let chosen = board;
  sectionsOf(board).forEach((original, index) => {
    const own = arrangements(original);
    // Against the input, an amplifier's output and its mirror image differ. Feeds that are linked both point up.
    const turned =
      index && !original.some(isBiasFeed)
        ? own.map((section) =>
            flipped(
              section,
              nodesOf(section).flatMap(({ stubs }) => stubs),
            ),
          )
        : [];
    const trials = [...own, ...turned].map((section) => {
      const trial = withSections(chosen, sectionsOf(chosen).with(index, section));
      return { section, board: trial, artwork: drawCircuit(trial) };
    });
    const [best] = inOrderOf(trials, [
      (trial) => copperFaults(trial.artwork, trial.board).length,
      (trial) => Math.max(0, boardWidth(trial.artwork, trial.board) - maxWidth),
      ({ section }) => {
        const strengths = couplings(section, board.substrate, hz).map(({ strength }) => strength);
        return Math.max(NEGLIGIBLE_COUPLING, sum(strengths));
      },
    ]);
    chosen = best.board;
  });
  return chosen;
}
