import type { Circuit } from '../circuit/circuit.ts';
import { typeOf } from '../circuit/parts.ts';
import { sectionsOf } from '../circuit/sections.ts';
import type { Finding } from '../outcome.ts';
import { isChipPart, type CopperPiece } from './artwork.ts';
import type { Geometry } from './geometry.ts';
import { rectAround, touches } from './placement.ts';

export const GATE_SUPPLY = 'VG';
export const DRAIN_SUPPLY = 'VD';

/** The supply and the terminal of each of an amplifier's sections. */
const SUPPLIES = [
  [GATE_SUPPLY, 'gate'],
  [DRAIN_SUPPLY, 'drain'],
];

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

/** On an amplifier's artwork itself: each supply must reach its terminal, and no via, connector or other supply. */
export function checkSupplies(geometry: Geometry, amplifier: Circuit): Finding[] {
  const { copper, vias, ports } = geometry;
  return sectionsOf(amplifier).flatMap(([leadPad], section): Finding[] => {
    const [name, terminal] = SUPPLIES[section];
    const start = copper.find(({ supply }) => supply === name);
    if (!start) return [{ severity: 'error', message: `there is no feed for the ${terminal} supply` }];
    const net = reachedFrom(start, geometry);
    const holds = (x: number, y: number, size = 0) =>
      net.some(({ rect }) => touches(rect, rectAround(x, y, size, size)));
    const faults: [boolean, string][] = [
      [vias.some(({ x, y, drill }) => holds(x, y, drill)), 'is shorted to ground by a via'],
      [!net.some(({ component }) => component === leadPad.id), `does not reach the ${terminal}`],
      [[ports.source, ports.load].some(({ x, y }) => holds(x, y)), 'reaches a connector'],
      [net.some(({ supply }) => supply && supply !== name), 'touches the other supply'],
    ];
    return faults.flatMap(([found, text]) =>
      found ? [{ severity: 'error', message: `the ${terminal} supply ${text}`, components: [start.component] }] : [],
    );
  });
}
