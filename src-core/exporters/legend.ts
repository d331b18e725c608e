// What the silkscreen says. It is worked out only for an export, since finding room for it is slow.
import type { Hole, PlacedPart } from '../artwork/artwork.ts';
import type { Geometry, Port } from '../artwork/geometry.ts';
import { enclosing, rectAround, type Rect } from '../artwork/placement.ts';
import { GROUND_NET } from '../circuit/netlist.ts';
import { isDrainSupply } from '../circuit/terminals.ts';
import { significant } from '../units/format.ts';
import type { Stage } from '../views/view.ts';
import { legendRoom, type Place, type Subject } from './legend-room.ts';
import { canLetter, inkSize } from './stroke-font.ts';

export interface Label extends Place {
  text: string;
  isReference: boolean;
}

export interface Legend {
  labels: Label[];
  /** Beside the transistor's input lead. */
  dots: Hole[];
  /** What there was no room for. */
  leftOut: string[];
}

/** Of the input lead's mark. */
const DOT = 0.4e-3;
/** In letters: a longer name is a file's, and no part number. */
const LONGEST_NAME = 20;
/** What finds no room goes first in the next pass, up to this many passes. */
const PASSES = 4;

interface Wish extends Subject {
  kind: 'reference' | 'name' | 'dot';
  /** The first that fits is used. */
  texts: string[];
}

type Naming = Pick<Stage, 'name' | 'supply'>;

/** A chip's pads hold its body between them, but a transistor's may reach far beyond it. */
const areasOf = ({ part, body, pads }: PlacedPart): Rect[] => {
  const areas = [body, ...pads.map(({ rect }) => rect)];
  return part.kind === 'transistor' ? areas : [enclosing(areas)];
};

function wishesOf({ parts, ports }: Geometry, stage?: Naming): Wish[] {
  const besides = (placed: PlacedPart) => parts.filter((other) => other !== placed).flatMap(areasOf);
  const ofParts = parts.flatMap((placed): Wish[] => {
    const { part, pads, reference } = placed;
    const rivals = besides(placed);
    const atPad = (n: number, others = rivals): Subject => ({
      own: [pads[n].rect],
      rivals: [...others, ...pads.flatMap((pad) => (pad === pads[n] ? [] : pad.rect))],
    });
    if (part.kind === 'supply') {
      const volts =
        isDrainSupply(part.name) && stage?.supply ? [`${part.name} ${significant(stage.supply.volts, 3)}V`] : [];
      return [
        { kind: 'name', texts: [...volts, part.name.toUpperCase()], ...atPad(0) },
        { kind: 'name', texts: [GROUND_NET], ...atPad(1) },
      ];
    }
    const named: Wish = { kind: 'reference', texts: [reference], own: areasOf(placed), rivals };
    if (part.kind !== 'transistor') return [named];
    return [{ kind: 'dot', texts: [`the dot at the input of ${reference}`], ...atPad(0, []) }, named];
  });
  const endOf = ({ x, y, width }: Port) => rectAround(x, y, 0, width);
  const ends = [endOf(ports.source), endOf(ports.load)];
  const ofPorts = (stage ? ['RF IN', 'RF OUT'] : ['SOURCE', 'LOAD']).map((text, n): Wish => {
    const jack = parts.find(({ part, body }) => part.kind === 'connector' && body.x0 > 0 === n > 0);
    return { kind: 'name', texts: [text], own: jack ? areasOf(jack) : [ends[n]], rivals: [ends[1 - n]] };
  });
  return [...ofParts, ...ofPorts];
}

/** The transistor's name takes the room that is left: plainly beside it, or failing that anywhere near. It is not missed. */
function extrasOf({ parts }: Geometry, stage?: Naming): Wish[] {
  const transistor = parts.find(({ part }) => part.kind === 'transistor');
  const name = stage?.name
    .replace(/\.s2p$/i, '')
    .trim()
    .toUpperCase();
  if (!transistor || !name || name.length > LONGEST_NAME) return [];
  const others = parts.filter((other) => other !== transistor).flatMap(areasOf);
  return [others, []].map((rivals) => ({ kind: 'name', texts: [name], own: areasOf(transistor), rivals }));
}

function grant(geometry: Geometry, wishes: Wish[], extras: Wish[]): { legend: Legend; refused: Wish[] } {
  const take = legendRoom(geometry);
  const labels: Label[] = [];
  const dots: Hole[] = [];
  function isPlaced(wish: Wish): boolean {
    if (wish.kind === 'dot') {
      const place = take(wish, [{ size: [DOT, DOT], turned: false }]);
      if (place) dots.push({ x: place.x, y: place.y, diameter: DOT });
      return !!place;
    }
    for (const text of wish.texts.filter(canLetter)) {
      // Spaces keep the transistor's name from running on from its reference.
      const isExtra = extras.includes(wish);
      const shapes = [false, true].map((turned) => ({ size: inkSize(isExtra ? ` ${text} ` : text, turned), turned }));
      const place = take(wish, shapes, !isExtra);
      if (!place) continue;
      labels.push({ ...place, text, isReference: wish.kind === 'reference' });
      return true;
    }
    return false;
  }
  const refused = wishes.filter((wish) => !isPlaced(wish));
  extras.some(isPlaced);
  return { legend: { labels, dots, leftOut: refused.map(({ texts }) => texts[0]) }, refused };
}

/** `stage` is an amplifier's. */
export function legendOf(geometry: Geometry, stage?: Naming): Legend {
  const extras = extrasOf(geometry, stage);
  let wishes = wishesOf(geometry, stage);
  let latest = grant(geometry, wishes, extras);
  let best = latest;
  for (let pass = 1; pass < PASSES && latest.refused.length; pass++) {
    wishes = [...new Set([...latest.refused, ...wishes])];
    latest = grant(geometry, wishes, extras);
    if (latest.refused.length < best.refused.length) best = latest;
  }
  return best.legend;
}
