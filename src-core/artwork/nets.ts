// The nets as the copper has them, against those that the circuit calls for.
import type { Circuit } from '../circuit/circuit.ts';
import { GROUND_NET } from '../circuit/netlist.ts';
import type { Finding } from '../outcome.ts';
import type { Artwork, CopperPiece } from './artwork.ts';
import { rectAround, touches } from './placement.ts';

/** A piece of copper, a pad or a via's barrel, with the net that it is meant to be on. */
type Conductor = Pick<CopperPiece, 'rect' | 'net'> & { component?: string };

const conductorsOf = ({ copper, parts, vias }: Artwork): Conductor[] => [
  ...copper,
  ...parts.flatMap(({ pads, component }) => pads.map(({ rect, net }) => ({ rect, net, component }))),
  ...vias.map(({ x, y, drill, net }) => ({ rect: rectAround(x, y, drill, drill), net })),
];

/** The sets of conductors that touch, on the top layer. */
function islandsOf(conductors: Conductor[]): Conductor[][] {
  const left = new Set(conductors);
  return conductors.flatMap((first) => {
    if (!left.delete(first)) return [];
    const island = [first];
    for (const { rect } of island) {
      for (const other of left) if (touches(rect, other.rect) && left.delete(other)) island.push(other);
    }
    return [island];
  });
}

/** A short is copper of two nets that touches. An open is a net in several pieces, or ground with no via. */
export function checkNets(artwork: Artwork, { components }: Circuit): Finding[] {
  const error = (kind: string, concerned: Conductor[], text: string): Finding => {
    const ids = [...new Set(concerned.flatMap(({ component }) => component ?? []))];
    const names = concerned.map(({ component }) =>
      component === undefined ? 'a via' : (components.find(({ id }) => id === component)?.label ?? 'a ground pad'),
    );
    const message = `${kind} circuit at ${[...new Set(names)].join(' and ')}: ${text}`;
    return { severity: 'error', message, components: ids, miswired: true };
  };
  const islands = islandsOf(conductorsOf(artwork));
  const shorts = new Map<string, Finding>();
  for (const island of islands.filter((each) => each.some(({ net }) => net !== each[0].net))) {
    for (const [n, a] of island.entries()) {
      for (const b of island.slice(0, n).filter(({ net, rect }) => net !== a.net && touches(rect, a.rect))) {
        const nets = [a.net, b.net].sort().join(' and ');
        if (!shorts.has(nets)) shorts.set(nets, error('short', [b, a], `the copper joins the nets ${nets}`));
      }
    }
  }

  const pieces = (net: string) => islands.flatMap((island) => island.find((each) => each.net === net) ?? []);
  const signals = new Set(islands.flat().flatMap(({ net }) => (net === GROUND_NET ? [] : net)));
  const broken = [...signals].filter((net) => pieces(net).length > 1);
  const floating = islands.filter((island) => island.every(({ net, component }) => net === GROUND_NET && component));
  return [
    ...shorts.values(),
    ...broken.map((net) => error('open', pieces(net).slice(1), `the net ${net} is in ${pieces(net).length} pieces`)),
    ...floating.map(([first]) => error('open', [first], 'its ground pad has no via')),
  ];
}

/** The nets that a shorted stub ties to ground on purpose. To a checker that knows only DC, they are ground. */
export const groundedNets = ({ vias }: Artwork): Set<string> => new Set([GROUND_NET, ...vias.map(({ net }) => net)]);

/** Gives each net the name that such a checker must know it by. */
export function dcNets(artwork: Artwork): (net: string) => string {
  const grounded = groundedNets(artwork);
  return (net) => (grounded.has(net) ? GROUND_NET : net);
}
