// A gate network that the user gives, put into a circuit that has one already. What it does not name stays.
import type { Board, Passive } from '../circuit/circuit.ts';
import type { Part } from '../circuit/parts.ts';
import { dampingOf, sectionsOf, withSections } from '../circuit/sections.ts';
import { dampingIn, dampingSection, gateNetworkOf, givenDamping, type Damping } from './damping.ts';
import type { AmplifierDrafting } from './job.ts';
import type { GateNetwork } from './settings.ts';

const withOhms = (old: Part | undefined, given: Part): Part =>
  old?.kind === 'resistor' && given.kind === 'resistor' ? { ...old, ohms: given.ohms } : given;

function revalued(old: Damping, present: GateNetwork, gate: GateNetwork, drafting: AmplifierDrafting): Damping {
  const { feed, series } = givenDamping(gate, drafting);
  const keepsChoke = gate.chokeHenries === undefined || gate.chokeHenries === present.chokeHenries;
  const keepsAcross = old.series && gate.parallelFarads === present.parallelFarads;
  return {
    ...old,
    feed: {
      ...old.feed,
      resistor: feed.resistor && withOhms(old.feed.resistor, feed.resistor),
      choke: keepsChoke ? old.feed.choke : feed.choke,
    },
    series: series && {
      ...series,
      parts: [
        withOhms(old.series?.parts[0], series.parts[0]),
        ...((keepsAcross ? old.series : undefined) ?? series).parts.slice(1),
      ],
    },
  };
}

/** The component as it was drawn and locked, with its new parts. */
function refilled(old: Passive | undefined, redrawn: Passive, isSameOrder: boolean): Passive {
  if (old?.kind === 'stub' && old.end.kind === 'bypass' && redrawn.kind === 'stub' && redrawn.end.kind === 'bypass') {
    const { choke, resistor } = redrawn.end;
    const width = choke && !old.end.choke ? Math.max(old.width, redrawn.width) : old.width;
    return { ...old, width, end: { ...old.end, choke, resistor } };
  }
  if (old?.kind === 'parts' && redrawn.kind === 'parts') {
    const { parts } = redrawn;
    return parts.length === old.parts.length ? { ...old, parts } : { ...redrawn, locked: old.locked };
  }
  return old && (isSameOrder || old.purpose === 'device-lead') ? old : redrawn;
}

export function withGateValues(board: Board, gate: GateNetwork, drafting: AmplifierDrafting): Board {
  const [input, output] = sectionsOf(board);
  const old = dampingOf(input);
  const drawn = dampingIn('Gate', input, drafting);
  const damping = drawn ? revalued(drawn, gateNetworkOf(input), gate, drafting) : givenDamping(gate, drafting);
  const redrawn = dampingSection('Gate', damping, drafting);
  const [oldOrder, newOrder] = [old, redrawn].map((all) => all.map(({ id }) => id).join());
  const section = redrawn.map((each) =>
    refilled(
      old.find(({ id }) => id === each.id),
      each,
      oldOrder === newOrder,
    ),
  );
  return withSections(board, [[...section, ...input.slice(old.length)], output]);
}
