// Circuits that crowd a drawing, each in its own way. None needs a search.
import { readFileSync } from 'node:fs';
import { example } from '../../src-core/examples/index.ts';
import { complex } from '../../src-core/math/complex.ts';
import { DataFiles } from '../../src-core/project/data-files.ts';
import { newBand, newProject } from '../../src-core/project/project.ts';
import { openProject } from '../../src-core/project/storage.ts';
import { withOwnNetwork } from '../../src-core/workflow/circuits.ts';
import { resultOf } from '../../src-core/workflow/results.ts';
import { fixture } from './environment.js';

const saved = (name) => openProject(name, readFileSync(fixture(`projects/${name}.duomatch`)));
const withNetwork = (project, Output) => withOwnNetwork(project, new DataFiles(project.files), { Output }, false);
const withComponents = (project, components, more) => ({
  ...project,
  circuit: { ...project.circuit, components, ...more },
});
const ideal = (kind, ohms, degrees) => ({ kind, ohms, degrees });

const MM = 1e-3;
const size = '0603';
const resistor = (ohms) => ({ kind: 'resistor', ohms, esl: 4e-10, size });
const capacitor = (farads, own = size) => ({ kind: 'capacitor', farads, esr: 0.15, esl: 4e-10, size: own });
const chip = (type, value) => ({ kind: 'chip', type, value, size });
const LADDER = [capacitor(100e-12), capacitor(1e-9), capacitor(100e-9), capacitor(10e-6, '1206')];

/** One side of an amplifier, from the transistor outward, with everything that a side can have. */
function sideOf(name, terminal, supply, { padWidth, feedLength, across }) {
  let count = 0;
  const component = (kind, label, purpose, width, length, more) => {
    return {
      kind,
      id: `${name.toLowerCase()}-${++count}`,
      label,
      purpose,
      width: width * MM,
      length: length * MM,
      ...more,
    };
  };
  const pad = (length) => component('line', 'Pad', 'stabilising', padWidth, length);
  const link = () => component('line', 'Link', 'link', 0.9, 1.2);
  const bypassed = (label, length, direction, end) =>
    component('stub', `${terminal} ${label}`, 'stabilising', 0.9, length, {
      direction,
      end: { kind: 'bypass', apart: true, ...end },
    });
  const inLine = { choke: chip('inductor', 18e-9), resistor: resistor(13) };
  return [
    component('line', `${terminal} pad`, 'device-lead', padWidth, 1.5),
    pad(3),
    bypassed('feed', feedLength, 1, { ...inLine, capacitors: LADDER, supply }),
    bypassed('damper', 2.45, -1, { ...inLine, capacitors: [capacitor(1e-12)] }),
    pad(1.5),
    component('parts', `${terminal} stabiliser`, 'stabilising', 2.6, 2.3, { parts: [resistor(43), across] }),
    pad(2),
    component('stub', 'C', 'matching', 0.9, 1.25, {
      direction: -1,
      end: { kind: 'chip', chip: chip('capacitor', 0.6e-12) },
    }),
    link(),
    component('parts', 'L', 'matching', 0.9, 2.3, { parts: [chip('inductor', 3.3e-9)] }),
    component('line', `${name} line 1`, 'matching', 1.6, 5),
    component('stub', `${name} stub 2`, 'matching', 1.8, 6, { direction: -1, end: { kind: 'open' } }),
    pad(2),
    component('parts', `${name} DC block`, 'dc-block', 1.05, 2.3, { parts: [capacitor(33e-12)] }),
    component('line', `${name} feed`, 'feed', 1.05, 5),
    component('line', `${name} launch`, 'launch', 1.05, 5.08, { groundGap: 2 * MM }),
  ];
}

function amplifier(own, { length, groundWidth, ...sizes }) {
  const ground = { width: groundWidth * MM, length: (length - 0.6) * MM };
  const device = { kind: 'device', id: 'transistor', label: 'Transistor', length: length * MM, ground, package: own };
  const output = sideOf('Output', 'Drain', 'VD', { ...sizes, across: chip('inductor', 2.2e-9) });
  const input = sideOf('Input', 'Gate', 'VG', { ...sizes, across: capacitor(2.4e-12) });
  const more = { connector: true, mountingHoles: own.style === 'flange' || undefined };
  return withComponents(saved('version-2-amplifier'), [...output.toReversed(), device, ...input], more);
}

const CROSS = [ideal('line', 35, 8), ideal('open-stub', 60, 25), ideal('short-stub', 40, 12), ideal('line', 70, 5)];

function longNames() {
  const project = withNetwork(newProject(), [...CROSS, ...CROSS]);
  const named = (each) => ({ ...each, label: `${each.label} WWW of the second harmonic’s trap` });
  return withComponents(project, project.circuit.components.map(named));
}

const sixBands = () =>
  [0.868, 0.915, 0.96, 2.4, 2.45, 5.8].map((ghz, n) => newBand(ghz * 1e9, complex(15 + 140 * n, 40 - 170 * n)));

/** Projects, by name. */
export const BOARDS = {
  'Pi-section': () => example('case-1'),
  parts: () => saved('version-2-parts'),
  cross: () => withNetwork(newProject(), CROSS),
  'six bands': () =>
    withNetwork(
      { ...newProject(), bands: sixBands(), synthesis: { ...newProject().synthesis, maxElements: 2 } },
      CROSS.slice(0, 2),
    ),
  'long names': longNames,
  'format 1 amplifier': () => saved('version-1-amplifier'),
  flange: () =>
    amplifier(
      { style: 'flange', slotWidth: 4.5 * MM, screwPitch: 9.5 * MM, screwDiameter: 2.5 * MM },
      { length: 4.9, groundWidth: 14, padWidth: 2, feedLength: 15 },
    ),
  'SOT-343': () =>
    amplifier({ style: 'sot-343', pitch: 1.3 * MM }, { length: 0.8, groundWidth: 0.9, padWidth: 0.6, feedLength: 4.5 }),
  'SOT-89': () =>
    amplifier(
      { style: 'sot-89', tabLength: 3.125 * MM },
      { length: 2.1, groundWidth: 1.733, padWidth: 1.3, feedLength: 2.45 },
    ),
};

export const viewOf = (project) => resultOf(project, new DataFiles(project.files)).view;
