import { deviceOf, isBiasFeed, type Circuit } from '../circuit/circuit.ts';
import { typeOf } from '../circuit/parts.ts';
import { sectionsOf } from '../circuit/sections.ts';
import { terminalWordsOf } from '../circuit/terminals.ts';
import type { Finding } from '../outcome.ts';
import { isChipPart, type CopperPiece } from './artwork.ts';
import type { Geometry } from './geometry.ts';
import { rectAround, touches } from './placement.ts';

/** All copper that direct current can reach from `start`: by touching, or through a resistor or an inductor. */
function reachedFrom(start: CopperPiece, { copper, parts }: Geometry): CopperPiece[] {
  const bridges = parts.filter(({ part }) => isChipPart(part) && typeOf(part) !== 'capacitor').map(({ body }) => body);
  const reached = new Set([start]);
  for (const { rect } of reached) {
    const conductors = [rect, ...bridges.filter((body) => touches(body, rect))];
    for (const other of copper) if (conductors.some((each) => touches(each, other.rect))) reached.add(other);
  }
  return [...reached];
}

function checkBiasFeeds({ components }: Circuit): Finding[] {
  const feeds = components.filter((each) => each.kind === 'stub').filter(isBiasFeed);
  const message = 'the base’s feed and the collector’s must lie on one side of the trace, to be linked: turn one over';
  const areApart = feeds.some(({ direction }) => direction !== feeds[0].direction);
  return areApart ? [{ severity: 'error', message, components: feeds.map(({ id }) => id) }] : [];
}

/** On an amplifier's artwork itself: each supply must reach its terminal, and no via, connector or other supply. */
export function checkSupplies(geometry: Geometry, amplifier: Circuit): Finding[] {
  const { copper, vias, ports } = geometry;
  const unlinked = checkBiasFeeds(amplifier);
  if (unlinked.length) return unlinked;
  const { gate, drain, gateSupply, drainSupply } = terminalWordsOf(amplifier);
  const hasOneSupply = deviceOf(amplifier)?.bias !== undefined;
  return sectionsOf(amplifier).flatMap(([leadPad], section): Finding[] => {
    const terminal = section ? drain : gate;
    const name = section || hasOneSupply ? drainSupply : gateSupply;
    // What is wrong with a supply that both share is said once.
    const isChecked = hasOneSupply && !section;
    const start = copper.find(({ supply }) => supply === name);
    if (!start) return [{ severity: 'error', message: `there is no feed for the ${terminal} supply` }];
    const net = reachedFrom(start, geometry);
    const holds = (x: number, y: number, size = 0) =>
      net.some(({ rect }) => touches(rect, rectAround(x, y, size, size)));
    const faults: [boolean, string][] = [
      [!isChecked && vias.some(({ x, y, drill }) => holds(x, y, drill)), 'is shorted to ground by a via'],
      [!net.some(({ component }) => component === leadPad.id), `does not reach the ${terminal}`],
      [!isChecked && [ports.source, ports.load].some(({ x, y }) => holds(x, y)), 'reaches a connector'],
      [net.some(({ supply }) => supply && supply !== name), 'touches the other supply'],
    ];
    return faults.flatMap(([found, text]) =>
      found ? [{ severity: 'error', message: `the ${terminal} supply ${text}`, components: [start.component] }] : [],
    );
  });
}
