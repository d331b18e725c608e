import { expect, it } from 'vitest';
import { DataFiles } from '../../../src-core/project/data-files.ts';
import { finish } from '../../../src-core/steps.ts';
import { searchedSteps } from '../../../src-core/workflow/circuits.ts';
import { searchOnAllCores } from '../../../src-main/cli/threads.ts';
import { GATE_VALUES, savedAmplifier } from '../../support/amplifiers.js';

it('finds the very same boards on threads as in one, and shows a terminal how far it is', async () => {
  const saved = savedAmplifier();
  const project = {
    ...saved,
    circuit: undefined,
    bands: saved.bands.slice(1),
    synthesis: { ...saved.synthesis, topologies: ['ladder'], maxElements: 2, effort: 'quick' },
    amplifier: { ...saved.amplifier, gate: GATE_VALUES },
  };
  const [shared, own] = [0, 1].map(() => new DataFiles(project.files));
  let shown = '';
  const terminal = { isLive: true, err: (text) => (shown += text) };
  const onThreads = await searchOnAllCores(project, shared, searchedSteps(project, shared), terminal);
  expect(shown).toMatch(/searching: 0 %[^]*searching: [5-9]\d %/);
  expect(onThreads.project.circuit.components.some(({ purpose }) => purpose === 'matching')).toBe(true);
  expect(onThreads).toEqual(finish(searchedSteps(project, own)));
});
