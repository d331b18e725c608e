// Strips in a transistor's common lead: in the circuit model, in the field solver, and under the user's hand.
import { describe, expect, it } from 'vitest';
import { FOOTPRINTS, transistor } from '../../../src-core/amplifier/footprints.ts';
import { boardAnalysis } from '../../../src-core/analysis/evaluate.ts';
import { geometryOf } from '../../../src-core/artwork/geometry.ts';
import { deviceOf } from '../../../src-core/circuit/circuit.ts';
import { dimensionsOf } from '../../../src-core/circuit/dimensions.ts';
import { judgeResponses } from '../../../src-core/design/assess.ts';
import { fieldProblemOf, verificationOf } from '../../../src-core/design/verification.ts';
import { syntheticFet } from '../../../src-core/examples/synthetic.ts';
import { sample } from '../../../src-core/goals/sampling.ts';
import { attempt } from '../../../src-core/outcome.ts';
import { DataFiles } from '../../../src-core/project/data-files.ts';
import { edited } from '../../../src-core/project/editing.ts';
import { amplifierJob } from '../../../src-core/project/job.ts';
import { boardOf } from '../../../src-core/project/project.ts';
import { openProject, saveProject } from '../../../src-core/project/storage.ts';
import { oneCore } from '../../../src-core/solver/cores.ts';
import { draftSolution } from '../../../src-core/solver/solve.ts';
import { bareAmplifier, resistor } from '../../support/bare-amplifiers.js';
import { distance, gammaOf, over, z } from '../../support/rf.js';
import { evenGhz, syntheticFile } from '../../support/transistors.js';

const HZ = 1.5e9;
const FEED = { length: 3e-3, resistor: resistor(100) };
const { footprint } = FOOTPRINTS['sot-343'];

function amplifierWith(length, file = syntheticFet()) {
  const project = bareAmplifier(file, HZ, { feed: FEED }, { feed: { length: 4e-3 } });
  const device = { ...transistor(footprint, project.setup.fabrication), degeneration: { width: 0.3e-3, length } };
  const components = project.circuit.components
    .filter(({ purpose }) => purpose !== 'launch')
    .map((each) => {
      if (each.kind === 'device') return device;
      if (each.purpose === 'device-lead') return { ...each, width: footprint.padWidth };
      const end = each.end && { ...each.end, capacitors: each.end.capacitors.slice(0, 1) };
      return end ? { ...each, end } : each;
    });
  const amplifier = { ...project.amplifier, footprint };
  return { ...project, amplifier, circuit: { ...project.circuit, connector: false, components } };
}

const jobFor = (project) => amplifierJob(project, new DataFiles(project.files));
const nanohenries = (ohms) => (1e9 * ohms.im) / (2 * Math.PI * HZ);
const modelOf = (project) => boardAnalysis(boardOf(project), jobFor(project).data)([HZ])[0];

describe('in the field solver', () => {
  /** What the solver finds of `project`, whose copper may be that of another. */
  async function solved(project, etched = project) {
    const job = jobFor(project);
    const problem = fieldProblemOf(boardOf(project), job);
    const { polygons, vias, ports } = fieldProblemOf(boardOf(etched), job).copper;
    const solution = await draftSolution(
      { ...problem, copper: { ...problem.copper, polygons, vias, ports } },
      oneCore(),
    );
    return verificationOf(boardOf(project), job, solution).solved(HZ);
  }

  it.each([0.6e-3, 4e-3])(
    'strips of %f m have the inductance, and give the amplifier, that the model says',
    async (length) => {
      const project = amplifierWith(length);
      const { s, amplifier } = modelOf(project);
      const found = await solved(project);
      expect(Math.abs(nanohenries(found.groundOhms) - nanohenries(amplifier.commonLead.ohms))).toBeLessThan(0.05);
      for (const entry of ['s11', 's22']) expect(distance(found.s[entry], s[entry])).toBeLessThan(0.05);
      expect(distance(over(found.s.s21, s.s21), z(1))).toBeLessThan(0.08);
    },
  );

  it('it is the copper that counts, and not what the circuit says of it', async () => {
    const longer = amplifierWith(4e-3);
    const found = await solved(amplifierWith(2e-3), longer);
    expect(nanohenries(found.groundOhms)).toBeCloseTo(nanohenries(modelOf(longer).amplifier.commonLead.ohms), 1);
  });
});

it('are two lines in parallel, of about half a nanohenry a millimetre each', () => {
  // Wheeler's 0.3 mm strip on 0.508 mm has 157 Ω in air, and so 0.52 nH/mm; the copper's thickness takes a little off.
  const [short, long] = [1e-3, 2e-3].map((length) => modelOf(amplifierWith(length)).amplifier.commonLead.ohms);
  expect(nanohenries(long) - nanohenries(short)).toBeCloseTo(0.25, 1);
});

it('close a loop, which oscillates once they are past a quarter wave where the source has a negative conductance', () => {
  // Synthetic: gm of 0.2 S and Cgs of 0.5 pF behind 1.5 nH. In 50 Ω its source's admittance is (gm + jωC) / (1 + jωC (50 + jωL)),
  // whose conductance turns negative at 6 GHz, with a susceptance of −0.2 S: a capacitive ground of over 5 Ω oscillates there.
  const file = syntheticFile(evenGhz(0.5, 9, 86), (hz) => {
    const omega = 2 * Math.PI * hz;
    const loop = z(1 - omega ** 2 * 0.75e-21, omega * 0.5e-12 * 50);
    const s11 = gammaOf(z(0, omega * 1.5e-9 - 1 / (omega * 0.5e-12)));
    return { s11, s12: z(0), s21: over(z(-2 * 0.2 * 50), loop), s22: z(1) };
  });
  const loopOf = (length) => {
    const project = amplifierWith(length, file);
    const job = jobFor(project);
    const inFile = sample(
      job.goals.filter(({ plane }) => plane === 'source'),
      () => job.sweep,
    );
    return judgeResponses(boardOf(project), job, inFile).judgements[0];
  };
  expect(loopOf(0.5e-3).value).toBeLessThan(1);
  expect(loopOf(9e-3).value).toBeGreaterThan(1);
});

it('are listed, resized, locked and saved as any strip is', () => {
  const start = amplifierWith(1e-3);
  const resized = edited(start, { action: 'resize', id: 'transistor', to: { length: 2.5e-3 } });
  const project = openProject(
    'saved',
    saveProject(edited(resized, { action: 'lock', id: 'transistor', locked: true })),
  );
  expect(dimensionsOf(boardOf(project), HZ)[0]).toMatchObject({ label: 'Source strips', length: 2.5e-3, locked: true });
  const spanOf = (each) => {
    const { vias, parts } = geometryOf(boardOf(each));
    const { body } = parts.find(({ part }) => part.kind === 'transistor');
    const own = vias.filter(({ x }) => Math.abs(x - (body.x0 + body.x1) / 2) < 1e-3).map(({ y }) => y);
    return Math.max(...own) - Math.min(...own);
  };
  expect(spanOf(project) - spanOf(start)).toBeCloseTo(3e-3, 6);
  const tooShort = attempt(() => edited(start, { action: 'resize', id: 'transistor', to: { length: 0.1e-3 } }));
  expect(tooShort.problem.message).toContain('must be at least');
  expect(deviceOf(project.circuit).degeneration.width).toBe(0.3e-3);
});
