// Settings that describe a circuit's fixed components reach a circuit that is kept, so that none is without effect.
import {
  blockingCapacitor,
  bypassCapacitors,
  gateNetworkOf,
  leadPad,
  stabiliser,
  transistor,
} from '../amplifier/bias.ts';
import type { AmplifierDrafting } from '../amplifier/job.ts';
import { stabiliserOf } from '../analysis/board-model.ts';
import { deviceOf, type Board, type Passive } from '../circuit/circuit.ts';
import { joined } from '../circuit/edits.ts';
import { mapPassives, mapSections, sectionsOf, withSections } from '../circuit/sections.ts';
import { refitVias } from '../circuit/sizes.ts';
import { feedLine, leadPads } from '../design/layout.ts';
import { draftingOf } from './job.ts';
import { boardOf, circuitOf, type Project } from './project.ts';

function withFeeds(board: Board, drafting: AmplifierDrafting): Board {
  const fed = mapSections(board, (section) => {
    const { length } = feedLine(section.slice(0, -1), drafting);
    return section.map((component) => (component.purpose === 'feed' ? { ...component, length } : component));
  });
  return { ...fed, connector: drafting.setup.connector };
}

const withLeadPad = (board: Board, { setup }: AmplifierDrafting): Board =>
  mapSections(board, (section) => {
    const rest = section.filter(({ purpose }) => purpose !== 'device-lead' && purpose !== 'lead-in');
    return joined([...leadPads(setup), ...rest], board.drawnForHeight);
  });

/** The transistor, its lead pads, the gate network and every capacitor, as the settings now have them. */
function withAmplifierParts(board: Board, drafting: AmplifierDrafting): Board {
  const { settings, setup } = drafting;
  const [input, output] = sectionsOf(board);
  const damping = stabiliserOf(input);
  const pointing = damping.find((component) => component.kind === 'stub')?.direction ?? 1;
  const redrawn = stabiliser(settings.gate ?? gateNetworkOf(input), drafting).map((component): Passive =>
    component.kind === 'stub' ? { ...component, direction: pointing } : component,
  );
  const sections = [
    [...redrawn, ...input.slice(damping.length)],
    [leadPad('Drain', drafting), ...output.slice(1)],
  ];
  const placed = withSections({ ...board, components: [transistor(settings.footprint, setup.fabrication)] }, sections);
  return mapPassives(placed, (component) => {
    if (component.kind === 'parts' && component.purpose === 'dc-block') {
      return { ...component, parts: [blockingCapacitor(drafting)] };
    }
    const isBypassed = component.kind === 'stub' && component.end.kind === 'bypass';
    return isBypassed ? { ...component, end: { ...component.end, capacitors: bypassCapacitors(drafting) } } : component;
  });
}

/** The project `after`, with those fixed components redrawn whose settings differ from `before`. */
export function refitted(before: Project, after: Project): Project {
  const changed = (pick: (project: Project) => unknown) => JSON.stringify(pick(before)) !== JSON.stringify(pick(after));
  const drafting = draftingOf(after);
  let board = boardOf(after);
  if (changed(({ setup }) => setup.fabrication.minDrill)) {
    board = refitVias({ ...board, drill: after.setup.fabrication.minDrill });
  }
  if (changed(({ setup }) => [setup.feedLength, setup.connector])) board = withFeeds(board, drafting);
  if (!deviceOf(board)) {
    if (changed(({ setup }) => setup.lead)) board = withLeadPad(board, drafting);
  } else if (changed(({ amplifier }) => [amplifier.gate, amplifier.footprint, amplifier.parts])) {
    board = withAmplifierParts(board, drafting);
  }
  return { ...after, circuit: circuitOf(board, after.circuit?.status ?? 'edited') };
}
