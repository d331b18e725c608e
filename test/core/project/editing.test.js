import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { boardAnalysis } from '../../../src-core/analysis/evaluate.ts';
import { example } from '../../../src-core/examples/index.ts';
import { attempt } from '../../../src-core/outcome.ts';
import { DataFiles } from '../../../src-core/project/data-files.ts';
import { cleared, edited } from '../../../src-core/project/editing.ts';
import { boardOf, checkProject } from '../../../src-core/project/project.ts';
import { openProject, saveProject } from '../../../src-core/project/storage.ts';
import { inputReflection } from '../../../src-core/rf/two-port.ts';
import { optimised } from '../../../src-core/workflow/circuits.ts';
import { resultOf } from '../../../src-core/workflow/results.ts';
import { savedAmplifier } from '../../support/amplifiers.js';
import { distance, gammaOf, nonFinite } from '../../support/rf.js';

const PAPER = checkProject(example('case-4'));
const AMPLIFIER = savedAmplifier();
const data = new DataFiles(AMPLIFIER.files);
const after = (project, ...edits) => edits.reduce(edited, project);
const labels = ({ circuit }) => circuit.components.map(({ label }) => label);
const viewOf = (project) => resultOf(project, data).view;

describe('edits', () => {
  it('build a network from nothing, with a lead-in only while a stub is first', () => {
    const stub = after(cleared(PAPER), { action: 'add', kind: 'open-stub' }, { action: 'add', kind: 'line' });
    expect(labels(stub)).toEqual(['Lead-in', 'Stub 1', 'Line 2', 'Feed']);
    expect(labels(edited(stub, { action: 'move', id: 'e2', placeOf: 'e1' }))).toEqual(['Line 2', 'Stub 1', 'Feed']);
    expect(labels(edited(stub, { action: 'convert', id: 'e1', kind: 'line' }))).toEqual(['Line 1', 'Line 2', 'Feed']);
    expect(labels(edited(stub, { action: 'add', kind: 'line', after: 'e1' }))).toEqual([
      'Lead-in',
      'Stub 1',
      'Line 3',
      'Line 2',
      'Feed',
    ]);
  });
  it('keep a strip’s angle when its impedance changes, and its width when its angle does', () => {
    const strip = (project) => viewOf(project).dimensions.find(({ id }) => id === 'e3');
    const [narrower, longer] = [{ ohms: 70 }, { degrees: 90 }].map((to) =>
      strip(edited(PAPER, { action: 'retarget', id: 'e3', to })),
    );
    expect(narrower).toMatchObject({ ohms: expect.closeTo(70, 1), degrees: expect.closeTo(strip(PAPER).degrees, 1) });
    expect(longer).toMatchObject({ width: strip(PAPER).width, degrees: expect.closeTo(90, 2) });
  });
  it.each([
    [
      [
        { action: 'add', kind: 'short-stub' },
        { action: 'remove', id: 'e3' },
      ],
      'two stubs at most',
    ],
    [[{ action: 'remove', id: 'feed' }], 'not part of the matching network'],
    [[{ action: 'retarget', id: 'e1', to: { ohms: 900 } }], 'no microstrip on this substrate has 900 Ω'],
    [[{ action: 'flip', id: 'e1' }], 'only a stub'],
  ])('refuse %j', (edits, cause) => expect(() => after(PAPER, ...edits)).toThrow(cause));

  it('are followed by the schematic, the Smith path and the netlist', () => {
    const project = after(
      PAPER,
      { action: 'retarget', id: 'e3', to: { degrees: 40 } },
      { action: 'convert', id: 'e4', kind: 'short-stub' },
    );
    const result = resultOf(project, data);
    const symbols = result.view.schematic.filter(({ component }) => component);
    expect(symbols.slice(1, 3)).toMatchObject([
      { component: { end: { kind: 'vias' } } },
      { degrees: expect.closeTo(40, 2) },
    ]);
    const [{ hz, ohms }] = project.bands;
    const [{ s }] = boardAnalysis(boardOf(project), { z0: 50 })([hz]);
    const feed = result.plots().smithCharts[0].traces.find(({ component }) => component === 'feed');
    expect(distance(feed.paths[0].at(-1), inputReflection(s, gammaOf(ohms)))).toBeLessThan(1e-9);
    const [, delay] = /\* Pi line\nT3 .* TD=(\S+)/.exec(result.files(true)['network.cir']);
    expect(delay * hz * 360).toBeCloseTo(40, 0);
  });

  it('give an amplifier bypassed stubs, in the section that is selected', () => {
    const project = after(
      cleared(AMPLIFIER),
      { action: 'add', kind: 'line', after: 'gate-feed' },
      { action: 'add', kind: 'short-stub' },
    );
    const added = project.circuit.components.filter(({ purpose }) => purpose === 'matching');
    expect(added).toMatchObject([{ id: 'output-e1', end: { kind: 'bypass' } }, { id: 'input-e1' }]);
    expect(() => edited(project, { action: 'move', id: 'input-e1', placeOf: 'output-e1' })).toThrow(
      'its own matching network',
    );
  });

  it.each([
    ['a matching network', PAPER],
    ['an amplifier', AMPLIFIER],
  ])('in any order leave %s that can be judged, saved and opened', (_, start) => {
    const kind = fc.constantFrom('line', 'open-stub', 'short-stub');
    const action = fc.constantFrom('add', 'add', 'remove', 'move', 'convert', 'flip', 'resize', 'lock');
    const step = fc.record({ action, kind, first: fc.nat(), second: fc.nat(), mm: fc.integer({ min: 1, max: 400 }) });
    fc.assert(
      fc.property(fc.array(step, { maxLength: 14 }), (steps) => {
        const project = steps.reduce((now, { first, second, mm, ...rest }) => {
          const [id, placeOf] = [first, second].map(
            (n) => now.circuit.components[n % now.circuit.components.length].id,
          );
          const outcome = attempt(() =>
            edited(now, { ...rest, id, placeOf, after: id, to: { length: mm / 1e4 }, locked: true }),
          );
          return outcome.ok ? outcome.value : now;
        }, start);
        const ids = project.circuit.components.map(({ id }) => id);
        expect(new Set(ids).size).toEqual(ids.length);
        expect(nonFinite(viewOf(project))).toEqual([]);
        expect(openProject('saved', saveProject(project)).circuit).toEqual(project.circuit);
      }),
      { numRuns: 60 },
    );
  });

  it('leave a locked strip to stand while the rest is optimised', () => {
    const project = after(
      PAPER,
      { action: 'retarget', id: 'e3', to: { ohms: 35 } },
      { action: 'lock', id: 'e3', locked: true },
    );
    const tuned = optimised(project, data);
    expect(viewOf(project).met).toBe(false);
    expect(viewOf(tuned).met).toBe(true);
    expect(tuned.circuit.components[2]).toEqual(project.circuit.components[2]);
  });
});
