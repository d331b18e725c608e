import type { Board, Passive, Stock } from '../circuit/circuit.ts';
import { isFolded, legsOf } from '../circuit/folds.ts';
import { armWidths, junctionLengths, leastLeg, nodesOf, sectionsOf, type Section } from '../circuit/sections.ts';
import { BEND_RANGE } from '../microstrip/bend.ts';
import { electricalSize, JUNCTION_RANGE } from '../microstrip/junction.ts';
import { lineWarnings } from '../microstrip/line.ts';
import { DRILL_RANGE } from '../microstrip/via.ts';
import { warning, type Finding } from '../outcome.ts';
import { formatLength } from '../units/format.ts';
import { couplings } from './coupling.ts';
import { SLACK } from './placement.ts';

/** The wave between facing edges, which the models leave out, that costs a 28 dB match and a 36 dB one. */
const COUPLING = { error: 0.04, warning: 0.015 };

const about = (severity: Finding['severity'], concerned: Passive[], text: string): Finding => ({
  severity,
  message: `${[...new Set(concerned.map(({ label }) => label))].join(' and ')}: ${text}`,
  components: concerned.map(({ id }) => id),
});

const outside = (value: number, [low, high]: readonly [number, number]): boolean => value < low || value > high;

function stripRules(section: Section, { drill, fabrication: { minTrace, minGap } }: Board): Finding[] {
  const inside = junctionLengths(section);
  return section.flatMap((strip, n) => {
    const { width, length } = strip;
    const vias = strip.kind === 'stub' && strip.end.kind === 'vias' ? strip.end.count : 0;
    const needed = inside[n] + (vias ? drill : 0);
    const faults: [boolean, string][] = [
      [width < minTrace - SLACK, `${formatLength(width)} wide, under the minimum trace of ${formatLength(minTrace)}`],
      [length < needed - SLACK, `${formatLength(length)} long, shorter than its junctions (${formatLength(needed)})`],
      [vias > 1 && width / vias < drill + minGap - SLACK, `too narrow for its ${vias} vias`],
    ];
    return faults.flatMap(([broken, text]) => (broken ? [about('error', [strip], text)] : []));
  });
}

/** In substrate heights: the least gap at which the model of coupling holds. */
const WEAK_COUPLING_GAP = 0.8;

function couplingRules(section: Section, { substrate, fabrication }: Stock, hz: number): Finding[] {
  const found = couplings(section, substrate, hz).flatMap(({ strips, gap, strength, isModelled }): Finding[] => {
    const apart = `${formatLength(gap)} apart`;
    if (gap <= 0) {
      const overlap = about('error', strips, strips[0] === strips[1] ? 'it touches itself' : 'they overlap');
      return [isModelled ? { ...overlap, miswired: true } : overlap];
    }
    if (gap < fabrication.minGap - SLACK) return [about('error', strips, `${apart}, under the minimum gap`)];
    if (isModelled) {
      const isClose = gap < WEAK_COUPLING_GAP * substrate.height && strength > COUPLING.warning;
      return isClose ? [about('warning', strips, `${apart}, nearer than the model of coupling holds for`)] : [];
    }
    if (strength > COUPLING.error) return [about('error', strips, `${apart}, closely coupled`)];
    return strength > COUPLING.warning
      ? [about('warning', strips, `${apart}; the model leaves out their coupling`)]
      : [];
  });
  return [...new Map(found.map((finding) => [finding.message, finding])).values()];
}

function bendRules(section: Section, { drill }: Board): Finding[] {
  return section.flatMap((strip, n) => {
    const isCramped =
      isFolded(strip) && legsOf(strip).some(({ length }, leg) => length < leastLeg(section, n, leg, drill) - SLACK);
    return isCramped ? [about('error', [strip], 'a bend runs into its neighbour, a junction or the strip’s end')] : [];
  });
}

/** Where a section leaves the range of a model. */
function rangeWarnings(section: Section, { substrate, drill }: Board, hz: number): Finding[] {
  const byText = new Map<string, Passive[]>();
  const note = (text: string, strip: Passive) => byText.set(text, [...(byText.get(text) ?? []), strip]);
  for (const strip of section) {
    for (const text of lineWarnings(strip.width, substrate, hz)) note(text, strip);
    if (strip.width / substrate.height > JUNCTION_RANGE.width[1]) note("W/h is above the junction model's 30", strip);
    const isBeyondBends =
      outside(strip.width / substrate.height, BEND_RANGE.width) ||
      outside(substrate.er, BEND_RANGE.er) ||
      hz > BEND_RANGE.hz;
    if (isFolded(strip) && isBeyondBends)
      note('the bend model is for W/h 0.2 to 6 and εr 2.36 to 10.4, up to 14 GHz', strip);
    const drilled = strip.kind === 'stub' && strip.end.kind !== 'open';
    if (drilled && outside(drill / substrate.height, DRILL_RANGE)) {
      note("the drill is outside the via model's 0.1 to 3 heights", strip);
    }
  }
  const oversize = nodesOf(section)
    .filter((node) => electricalSize(armWidths(node), substrate, hz) > JUNCTION_RANGE.size)
    .map((node) =>
      about(
        'warning',
        [node.towardDevice, ...node.stubs, node.towardPort],
        'their junction is electrically larger than those the model was fitted to',
      ),
    );
  return [...[...byText].map(([text, concerned]) => about('warning', concerned, text)), ...oversize];
}

/** The rules that dimensions alone decide. `hz` is the highest frequency that matters. */
export const checkDimensions = (board: Board, hz: number): Finding[] => [
  ...sectionsOf(board).flatMap((section) => [
    ...stripRules(section, board),
    ...bendRules(section, board),
    ...couplingRules(section, board, hz),
    ...rangeWarnings(section, board, hz),
  ]),
  ...(outside(board.substrate.er, JUNCTION_RANGE.er)
    ? [warning(`εr is outside the junction model's ${JUNCTION_RANGE.er.join(' to ')}`)]
    : []),
];
