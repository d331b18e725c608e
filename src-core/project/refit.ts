// Settings that describe a circuit's fixed components reach a circuit that is kept, so that none is without effect.
import { blockingCapacitor, bypassCapacitors, decouplingLadder, leadPad } from '../amplifier/bias.ts';
import { givenGateSection } from '../amplifier/damping.ts';
import { transistor } from '../amplifier/footprints.ts';
import type { AmplifierDrafting } from '../amplifier/job.ts';
import { inSection, SECTION_NAMES } from '../amplifier/sections.ts';
import { capacitor, type GateNetwork } from '../amplifier/settings.ts';
import { deviceOf, mapParts, type Board, type Passive } from '../circuit/circuit.ts';
import { sizeOf, type Part } from '../circuit/parts.ts';
import { joined } from '../circuit/edits.ts';
import { dampingOf, mapPassives, mapSections, sectionsOf, withSections } from '../circuit/sections.ts';
import { refitVias } from '../circuit/sizes.ts';
import { leadPads, portLines } from '../design/layout.ts';
import { draftingOf } from './job.ts';
import { boardOf, circuitOf, type Project } from './project.ts';

/** The circuit with its feeds and launches as a new one would have them. */
export function withPortsRedrawn(board: Board, drafting: AmplifierDrafting): Board {
  const fed = mapSections(board, (section, index) => {
    const at = section.findIndex(({ purpose }) => purpose === 'feed');
    if (at < 0) return section;
    const [{ length }, ...launch] = portLines(section.slice(0, at), drafting);
    const named = deviceOf(board) ? launch.map((line) => inSection(SECTION_NAMES[index], line)) : launch;
    return [...section.slice(0, at), { ...section[at], length }, ...named];
  });
  return { ...fed, connector: drafting.setup.connector };
}

const withLeadPad = (board: Board, { setup }: AmplifierDrafting): Board =>
  mapSections(board, (section) => {
    const rest = section.filter(({ purpose }) => purpose !== 'device-lead' && purpose !== 'lead-in');
    return joined([...leadPads(setup), ...rest], board.drawnForHeight);
  });

function withFootprint(board: Board, drafting: AmplifierDrafting): Board {
  const device = transistor(drafting.settings.footprint, drafting.setup.fabrication);
  const sections = sectionsOf(board).map((section, n) => section.with(0, leadPad(n ? 'Drain' : 'Gate', drafting)));
  return withSections({ ...board, components: [device] }, sections);
}

function withGateNetwork(board: Board, gate: GateNetwork, drafting: AmplifierDrafting): Board {
  const [input, output] = sectionsOf(board);
  const old = dampingOf(input);
  const direction = old.find((component) => component.kind === 'stub')?.direction ?? 1;
  const redrawn = givenGateSection(gate, drafting).map((each): Passive =>
    each.kind === 'stub' ? { ...each, direction } : each,
  );
  return withSections(board, [[...redrawn, ...input.slice(old.length)], output]);
}

/** Every resistor and capacitor but a ladder's larger ones, as the settings now have them and on the pads that they have. */
function withAmplifierParts(board: Board, drafting: AmplifierDrafting): Board {
  const { settings } = drafting;
  const { esr, esl, vendor } = settings.parts;
  const [gateDamping] = sectionsOf(board).map(dampingOf);
  const onPadsOf = (old: Part | undefined, part: Part): Part => (old ? { ...part, size: sizeOf(old) } : part);
  return mapPassives(board, (old) => {
    const component = mapParts(old, (part) =>
      part.kind === 'resistor' ? { ...part, esl } : part.kind === 'capacitor' ? { ...part, esr, esl } : part,
    );
    if (component.kind === 'parts') {
      const [first, across] = component.parts as [Part, Part?];
      if (component.purpose === 'dc-block')
        return { ...component, parts: [onPadsOf(first, blockingCapacitor(drafting))] };
      if (!gateDamping.includes(old) || !(vendor.gate ?? across?.kind === 'vendor-capacitor')) return component;
      // A vendor's capacitor that is taken away leaves no value to go back to, unless the gate network is given.
      const farads = settings.gate?.parallelFarads ?? 0;
      return {
        ...component,
        parts: [first, ...(vendor.gate || farads ? [onPadsOf(first, capacitor('gate', farads, settings))] : [])],
      };
    }
    if (component.kind !== 'stub' || component.end.kind !== 'bypass') return component;
    const { end, purpose } = component;
    if (!end.supply && purpose === 'stabilising') return component;
    const [rf, ...larger] =
      end.apart && end.supply ? decouplingLadder(end.supply, drafting) : bypassCapacitors(drafting);
    const capacitors = [
      onPadsOf(end.capacitors[0], rf),
      ...larger.map((part) => (end.apart && end.supply ? part : onPadsOf(end.capacitors[0], part))),
    ];
    return { ...component, end: { ...end, capacitors } };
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
  if (changed(({ setup }) => [setup.feedLength, setup.connector])) board = withPortsRedrawn(board, drafting);
  if (changed(({ setup }) => setup.mountingHoles)) board = { ...board, mountingHoles: after.setup.mountingHoles };
  if (!deviceOf(board)) {
    if (changed(({ setup }) => setup.lead)) board = withLeadPad(board, drafting);
  } else {
    const { gate } = after.amplifier;
    if (changed((project) => ({ ...draftingOf(project).settings.footprint, confirmed: undefined })))
      board = withFootprint(board, drafting);
    if (gate && changed(({ amplifier }) => amplifier.gate)) board = withGateNetwork(board, gate, drafting);
    if (changed(({ amplifier }) => [amplifier.parts, amplifier.supply?.volts]))
      board = withAmplifierParts(board, drafting);
  }
  return { ...after, circuit: circuitOf(board, after.circuit?.status ?? 'edited') };
}
