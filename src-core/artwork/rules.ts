import { electricalSize, JUNCTION_RANGE } from '../microstrip/junction.ts';
import { lineWarnings } from '../microstrip/line.ts';
import type { Fabrication } from '../microstrip/substrate.ts';
import { DRILL_RANGE } from '../microstrip/via.ts';
import type { Finding } from '../outcome.ts';
import { formatLength } from '../units/format.ts';
import { armWidths, junctionLengths, nodesOf, type Board, type Item } from '../circuit/circuit.ts';
import { couplings } from './coupling.ts';
import type { Artwork } from './geometry.ts';
import { distance } from './placement.ts';

/** Half the grid that dimensions lie on. */
export const SLACK = 0.5e-6;

const COUPLING = { error: 0.04, warning: 0.015 };

const about = (severity: Finding['severity'], items: Item[], text: string): Finding => ({
  severity,
  message: `${items.map(({ role }) => role).join(' and ')}: ${text}`,
  items: items.map(({ id }) => id),
});

function stripRules({ items, fabrication: { minTrace, minGap, minDrill } }: Board): Finding[] {
  const inside = junctionLengths(items);
  return items.flatMap((item, n) => {
    const { width, length } = item;
    const vias = item.kind === 'stub' && item.end.kind === 'vias' ? item.end.count : 0;
    const needed = inside[n] + (vias ? minDrill : 0);
    const faults: [boolean, string][] = [
      [width < minTrace - SLACK, `${formatLength(width)} wide, under the minimum trace of ${formatLength(minTrace)}`],
      [length < needed - SLACK, `${formatLength(length)} long, shorter than its junctions (${formatLength(needed)})`],
      [vias > 1 && width / vias < minDrill + minGap - SLACK, `too narrow for its ${vias} vias`],
    ];
    return faults.flatMap(([broken, text]) => (broken ? [about('error', [item], text)] : []));
  });
}

function couplingRules(board: Board, hz: number): Finding[] {
  return couplings(board, hz).flatMap(({ items, gap, strength }) => {
    const apart = `${formatLength(gap)} apart`;
    if (gap <= 0) return [about('error', items, 'they overlap')];
    if (gap < board.fabrication.minGap - SLACK) return [about('error', items, `${apart}, under the minimum gap`)];
    if (strength > COUPLING.error) return [about('error', items, `${apart}, closely coupled`)];
    return strength > COUPLING.warning
      ? [about('warning', items, `${apart}; the model leaves out their coupling`)]
      : [];
  });
}

/** Where the board leaves the range of a model. */
function rangeWarnings({ items, substrate, fabrication }: Board, hz: number): Finding[] {
  const outside = (value: number, [low, high]: readonly [number, number]) => value < low || value > high;
  const byText = new Map<string, Item[]>();
  const note = (text: string, item: Item) => byText.set(text, [...(byText.get(text) ?? []), item]);
  for (const item of items) {
    for (const text of lineWarnings(item.width, substrate, hz)) note(text, item);
    if (item.width / substrate.height > JUNCTION_RANGE.width[1]) note("W/h is above the junction model's 30", item);
    const drilled = item.kind === 'stub' && item.end.kind !== 'open';
    if (drilled && outside(fabrication.minDrill / substrate.height, DRILL_RANGE)) {
      note("the drill is outside the via model's 0.1 to 3 heights", item);
    }
  }
  const findings = [...byText].map(([text, concerned]) => about('warning', concerned, text));
  for (const node of nodesOf(items)) {
    if (electricalSize(armWidths(node), substrate, hz) <= JUNCTION_RANGE.size) continue;
    const arms = [node.loadSide, ...node.stubs, node.sourceSide];
    findings.push(about('warning', arms, 'their junction is electrically larger than those the model was fitted to'));
  }
  if (outside(substrate.er, JUNCTION_RANGE.er)) {
    findings.push({
      severity: 'warning',
      message: `εr is outside the junction model's ${JUNCTION_RANGE.er.join(' to ')}`,
    });
  }
  return findings;
}

/** The rules that dimensions alone decide. `hz` is the highest frequency that matters. */
export const checkBoard = (board: Board, hz: number): Finding[] => [
  ...stripRules(board),
  ...couplingRules(board, hz),
  ...rangeWarnings(board, hz),
];

/** Pads must keep clear of all copper but their own strip's, and drills must be large enough. */
export function checkGeometry({ copper, vias }: Artwork, items: readonly Item[], limits: Fabrication): Finding[] {
  const name = (id: string) =>
    items.find((item) => item.id === id)?.role ?? (id.endsWith('-ground') ? 'Ground pad' : id);
  const clashes = new Map<string, Finding>();
  for (const pad of copper.filter(({ use }) => use === 'pad' || use === 'ground')) {
    for (const other of copper) {
      const gap = distance(pad.rect, other.rect);
      const joinable =
        (pad.use === 'ground') === (other.use === 'ground') && (other.item === pad.item || pad.use === 'ground');
      if (gap >= limits.minGap - SLACK || (joinable && gap < SLACK)) continue;
      const ids = [pad.item, other.item].sort();
      const fault = gap < SLACK ? 'a pad overlaps' : `a pad is ${formatLength(gap)} away, under the minimum gap`;
      clashes.set(ids.join(), { severity: 'error', message: `${ids.map(name).join(' and ')}: ${fault}`, items: ids });
    }
  }
  const small = vias.some(({ drill }) => drill < limits.minDrill - SLACK);
  return [
    ...clashes.values(),
    ...(small ? [{ severity: 'error', message: 'a via is under the minimum drill' } as const] : []),
  ];
}
