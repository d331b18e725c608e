import type { Board, Stub } from '../circuit/circuit.ts';
import { nodesOf, sectionsOf, withSections, type Section } from '../circuit/sections.ts';
import { inOrderOf, sum } from '../math/numbers.ts';
import { couplings } from './coupling.ts';
import { drawSection, geometryOf } from './geometry.ts';
import { checkArtwork } from './rules.ts';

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
  const overhang = (trial: Board) => Math.max(0, geometryOf(trial).outline.y1 - maxWidth);
  const chosen = sectionsOf(board).map((original) => {
    const [section] = inOrderOf(arrangements(original), [
      (trial) => checkArtwork(drawSection(trial, board), board).length,
      (trial) => overhang({ ...board, components: [...trial] }),
      (trial) => {
        const strengths = couplings(trial, board.substrate, hz).map(({ strength }) => strength);
        return Math.max(NEGLIGIBLE_COUPLING, sum(strengths));
      },
    ]);
    return section;
  });
  // An amplifier may be narrower with its output turned over.
  const turned = chosen.map((section, n) =>
    n === 0
      ? section
      : flipped(
          section,
          nodesOf(section).flatMap(({ stubs }) => stubs),
        ),
  );
  const [narrower] = inOrderOf([withSections(board, chosen), withSections(board, turned)], [overhang]);
  return narrower;
}
