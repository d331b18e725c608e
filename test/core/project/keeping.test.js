// What stays and what goes when a project changes, case by case.
import { describe, expect, it } from 'vitest';
import { FOOTPRINTS } from '../../../src-core/amplifier/footprints.ts';
import { boardAnalysis } from '../../../src-core/analysis/evaluate.ts';
import { partsOf } from '../../../src-core/circuit/circuit.ts';
import { isSameBoard } from '../../../src-core/circuit/sameness.ts';
import { example } from '../../../src-core/examples/index.ts';
import { syntheticFet } from '../../../src-core/examples/synthetic.ts';
import { touchstoneText } from '../../../src-core/exporters/touchstone.ts';
import { LAMINATES } from '../../../src-core/microstrip/laminates.ts';
import { DataFiles } from '../../../src-core/project/data-files.ts';
import { edited } from '../../../src-core/project/editing.ts';
import { withLaminate } from '../../../src-core/project/laminate.ts';
import { isMeasured, withMeasuredBoard, withMeasurement } from '../../../src-core/project/measurement.ts';
import { boardOf, embed } from '../../../src-core/project/project.ts';
import { redrawn } from '../../../src-core/project/refit.ts';
import { held, withGateGiven } from '../../../src-core/project/revision.ts';
import { annotated, changed, kept, offered, opened, PAPER_PI, undone } from '../../../src-core/project/session.ts';
import { restored, withCircuit } from '../../../src-core/project/set-aside.ts';
import { isSolved, solutionRecord } from '../../../src-core/project/solution.ts';
import { oneCore } from '../../../src-core/solver/cores.ts';
import { corrected, measurableBoards } from '../../../src-core/workflow/measurements.ts';
import { resultOf } from '../../../src-core/workflow/results.ts';
import { foldedProject } from '../../../src-core/workflow/sizes.ts';
import { solvedProject } from '../../../src-core/workflow/verify.ts';
import { RINGING_PROJECT, savedAmplifier } from '../../support/amplifiers.js';
import { loadedReturnLoss, z } from '../../support/rf.js';

const PAPER = example('case-4');
const step = (session, next) => changed(session, next(session.now.project));
const edit = (session, ...changes) =>
  changes.reduce(
    (now, change) =>
      step(now, (project) => {
        const draft = structuredClone(project);
        change(draft);
        return draft;
      }),
    session,
  );
const componentsOf = ({ now }) => now.project.circuit?.components;
const resultIn = ({ now: { project } }) => resultOf(project, new DataFiles(project.files));
const warningsIn = (session) =>
  resultIn(session)
    .view.findings.map(({ message }) => message)
    .join('\n');
const newLoad = (project) => (project.bands[0].ohms = z(30, 5));
const withPretendedSolution = (project) => ({
  ...project,
  solution: solutionRecord(project, project.amplifier.device ?? 'key'),
});

describe('a fresh board', () => {
  const fresh = opened(PAPER, { preference: PAPER_PI });

  it('goes for a new load, even once verified in the background, and its topology is remembered', () => {
    const { now } = edit(annotated(fresh, withPretendedSolution(fresh.now.project)), newLoad);
    expect(now.project).toMatchObject({ circuit: undefined, setAside: [] });
    expect(now.fresh).toEqual({ isProvisional: true, preference: PAPER_PI });
  });

  it.each([
    ['opened', () => opened(PAPER)],
    ['saved', () => kept(fresh, PAPER)],
    ['exported', () => kept(fresh, PAPER, 'exported')],
    [
      'exported, and the step before undone',
      () =>
        undone(
          kept(
            edit(fresh, (p) => (p.name = 'Mine')),
            PAPER,
            'exported',
          ),
        ),
    ],
    ['verified', () => step(fresh, withPretendedSolution)],
    ['measured', () => step(fresh, (project) => withMeasurement(project, 'key'))],
    ['locked', () => step(fresh, (project) => edited(project, { action: 'lock', id: 'e1', locked: true }))],
    ['held', () => step(fresh, held)],
  ])('stays once it is %s, and is set aside for another', (_, make) => {
    const session = edit(
      make(),
      newLoad,
      (p) => (p.bands[1].hz = 3.4e9),
      (p) => (p.setup.substrate.er = 3.8),
    );
    expect(componentsOf(session)).toEqual(componentsOf(make()));
    expect(offered(session, example('case-3').circuit)).toBe(session);
    const afresh = step(session, (project) => withCircuit(project, undefined));
    expect(afresh.now.project.setAside.length).toBe(1);
    expect(step(afresh, (project) => restored(project, 0)).now.project).toEqual(session.now.project);
  });

  it('that was exported is set aside by the first edit, and by undoing', () => {
    const resized = (length) => (project) => edited(project, { action: 'resize', id: 'e3', to: { length } });
    const exported = step(fresh, resized(0.017));
    const marked = kept(exported, exported.now.project, 'exported');
    for (const { now } of [step(step(marked, resized(0.018)), resized(0.019)), undone(marked)])
      expect(now.project.setAside).toMatchObject([
        { record: 'exported', circuit: { components: componentsOf(exported) } },
      ]);
  });
});

it('brings a kept board back after a change of mode, with its measurement', () => {
  const mine = step(opened(PAPER, {}), (project) => withMeasurement(project, 'key'));
  const away = edit(mine, (p) => (p.mode = 'amplifier'));
  expect(componentsOf(away)).toBeUndefined();
  expect(edit(away, (p) => (p.mode = 'match')).now.project).toEqual(mine.now.project);
});

it('warns of a feed that was drawn for another laminate or Z0, until it is redrawn', () => {
  const mine = opened({ ...PAPER, setup: withLaminate(PAPER.setup, LAMINATES['ro4350b-20mil']) });
  expect(warningsIn(mine)).not.toContain('Feed');
  for (const change of [(p) => (p.z0 = 75), (p) => (p.setup = withLaminate(p.setup, LAMINATES['fr4-1.6mm']))]) {
    const session = edit(mine, change);
    expect(warningsIn(session)).toMatch(/Feed is \d+ Ω, where the port is/);
    const feed = resultIn(step(session, redrawn)).view.dimensions.find(({ id }) => id === 'feed');
    expect(feed.ohms).toBeCloseTo(session.now.project.z0, 0);
  }
});

it('does not say that a board which fits cannot be folded', () => {
  const data = new DataFiles();
  const folded = foldedProject({ ...PAPER, maxSize: { length: 0.04, width: 0.02 } }, data);
  const { sizeMm } = resultOf(folded, data).summary;
  const snug = { ...folded, maxSize: { length: sizeMm.width / 1e3 + 1e-6, width: sizeMm.height / 1e3 + 1e-6 } };
  expect(resultOf(foldedProject(snug, data), data).summary.verdict.met).toBe(true);
});

it('keeps a field solution for new loads and another Z0, and then gives what a new one does', async () => {
  const data = new DataFiles();
  const solved = opened(await solvedProject(PAPER, data, { cores: oneCore() }));
  const moved = edit(
    solved,
    newLoad,
    (p) => (p.z0 = 40),
    (p) => (p.bands[1].hz = 3.4e9),
  );
  const anew = opened(await solvedProject(moved.now.project, data, { cores: oneCore() }));
  const [reused, wanted] = [moved, anew].map(resultIn);
  expect(reused.summary.verdict.analysis).toBe('field-solver');
  expect(reused.view.field.currents).toEqual([]);
  wanted.summary.bands.forEach(({ returnLossDb }, n) =>
    expect(reused.summary.bands[n].returnLossDb).toBeCloseTo(returnLossDb, 1),
  );
  for (const change of [(p) => (p.bands[1].hz = 6e9), (p) => (p.setup.substrate.er = 3.8)])
    expect(resultIn(edit(solved, change)).summary.verdict.analysis).toBe('circuit-model');
});

describe('a measurement', () => {
  /** What the board house really makes: a denser laminate. */
  const asMade = (board, er) => ({ ...board, calibration: undefined, substrate: { ...board.substrate, er } });
  const trueDb = ({ now: { project } }, er) =>
    Math.min(
      ...project.bands.map(({ hz, ohms }) => {
        const [{ s }] = boardAnalysis(asMade(boardOf(project), er), { z0: 50 })([hz]);
        return loadedReturnLoss(
          [
            [s.s11, s.s12],
            [s.s21, s.s22],
          ],
          ohms,
        );
      }),
    );
  function measure(session, board, er) {
    const project = { ...session.now.project };
    const hz = Array.from({ length: 61 }, (_, n) => 1.5e9 + n * 45e6);
    const responses = boardAnalysis(asMade(board, er), { z0: 50 })(hz).map(({ s }) => s);
    const key = embed(project, { name: 'bench.s2p', text: touchstoneText(hz, responses, 50, []) });
    const boards = measurableBoards(project, new DataFiles(project.files), key);
    return changed(session, withMeasurement(project, key, boards.find((each) => isSameBoard(each.board, board)).board));
  }
  const correct = (session) => step(session, (project) => corrected(project, new DataFiles(project.files)));
  const byHand = (session) => step(session, (p) => edited(p, { action: 'resize', id: 'e3', to: { length: 0.0172 } }));
  const first = opened(PAPER);
  const BUILT = boardOf(first.now.project);

  it.each([
    ['before a hand edit', () => byHand(measure(first, BUILT, 3.95)), 3.95],
    ['after a hand edit', () => measure(byHand(first), BUILT, 3.95), 3.95],
    [
      'of a second sample, after the first was applied',
      () => measure(correct(measure(first, BUILT, 3.95)), BUILT, 3.97),
      3.97,
    ],
  ])('that is opened %s is fitted to the board that was built', (_, make, er) => {
    expect(isMeasured(make().now.project)).toBe(false);
    expect(trueDb(first, er)).toBeLessThan(25);
    expect(trueDb(correct(make()), er)).toBeGreaterThan(40);
  });

  it('may be of the board on the laminate that it was opened on, even after saving', () => {
    const thicker = edit(first, (p) => (p.setup.substrate.height = 0.762e-3));
    const { project } = measure(opened(thicker.now.project), BUILT, 3.95).now;
    expect(project.measuredOn.substrate).toEqual(BUILT.substrate);
  });

  it('of a board that is set aside does not displace that of the board on show', () => {
    const edits = byHand(first);
    const own = measure(edits, boardOf(edits.now.project), 3.9);
    const { project } = measure(own, BUILT, 3.95).now;
    expect(project.measured).toBe(own.now.project.measured);
    expect(project.setAside[0].measuredOn.components).toEqual(BUILT.components);
  });

  it('outlasts another εr, but corrects nothing until the laminate is as it was', () => {
    const measured = measure(first, BUILT, 3.95);
    const other = edit(measured, (p) => (p.setup.substrate.er = 3.9));
    expect(isMeasured(other.now.project)).toBe(false);
    expect(() => correct(other)).toThrow('another laminate');
    expect(step(other, withMeasuredBoard).now.project).toEqual(measured.now.project);
  });
});

describe('a kept amplifier', () => {
  const start = opened(savedAmplifier(RINGING_PROJECT));
  const asFresh = ({ now: { project } }) =>
    opened({ ...project, circuit: { ...project.circuit, status: 'searched' } }, {});
  const confirm = (p) => (p.amplifier.footprint = { ...FOOTPRINTS.flange.footprint, confirmed: true });
  const withDevice = (name) => (p) => (p.amplifier.device = embed(p, { ...syntheticFet(), name }));
  const feedOf = (session) => componentsOf(session).find(({ id }) => id === 'gate-feed');

  it('comes back verified on Undo, and is not searched for again, though it was fresh', () => {
    const searching = offered(
      opened({ ...start.now.project, circuit: undefined }, {}),
      asFresh(start).now.project.circuit,
    );
    const verified = annotated(searching, withPretendedSolution(searching.now.project));
    const back = undone(edit(verified, (p) => (p.amplifier.supply = { volts: 5, amps: 0.1 })));
    expect(isSolved(back.now.project)).toBe(true);
    expect(back.now.fresh).toEqual({ isProvisional: false });
  });

  it('keeps its footprint’s confirmation for an ordering code, and not for another part’s number', () => {
    const confirmed = edit(start, withDevice('CGH40010F.s2p'), confirm);
    const named = (name) => edit(confirmed, (p) => (p.amplifier.name = name)).now.project.amplifier.footprint.confirmed;
    expect(named('CGH40010F-TB')).toBe(true);
    expect(named('CGH40025F')).toBeUndefined();
  });

  it('stays verified when its footprint is confirmed, its part number typed or its supply changed', () => {
    const named = asFresh(edit(start, withDevice('CGH40010F.s2p'), (p) => (p.amplifier.footprint = undefined)));
    const verified = annotated(named, withPretendedSolution(named.now.project));
    const ticked = edit(verified, confirm, (p) => (p.amplifier.name = 'PA-1'));
    expect(isSolved(ticked.now.project)).toBe(true);
    expect(isSolved(edit(verified, (p) => (p.amplifier.name = 'PA-1')).now.project)).toBe(true);
    expect(isSolved(edit(step(ticked, held), (p) => (p.amplifier.supply = { volts: 5, amps: 0.1 })).now.project)).toBe(
      true,
    );
  });

  it('keeps edited capacitors when the supply or the ESR changes', () => {
    const mine = step(start, (p) => edited(p, { action: 'revalue', id: 'drain-feed', index: 0, to: 47e-12 }));
    const next = edit(
      mine,
      (p) => (p.amplifier.supply = { volts: 5, amps: 1 }),
      (p) => (p.amplifier.parts.esr = 0.4),
    );
    const capacitors = (session) =>
      componentsOf(session)
        .flatMap(partsOf)
        .filter(({ kind }) => kind === 'capacitor');
    expect(capacitors(next).map(({ farads }) => farads)).toEqual(capacitors(mine).map(({ farads }) => farads));
    expect(capacitors(next).find(({ farads }) => farads === 47e-12).esr).toBe(0.4);
  });

  it('keeps its gate’s choke when the user takes the gate network over, and the fields follow the schematic', () => {
    const choked = edit(
      step(start, withGateGiven),
      (p) => (p.amplifier.gate.chokeHenries = 22e-9),
      (p) => (p.amplifier.gate = undefined),
    );
    const given = step(asFresh(choked), withGateGiven);
    expect(componentsOf(given)).toEqual(componentsOf(choked));
    const typed = edit(given, (p) => (p.amplifier.gate.shuntOhms = 47));
    expect(feedOf(typed)).toEqual({
      ...feedOf(given),
      end: { ...feedOf(given).end, resistor: { ...feedOf(given).end.resistor, ohms: 47 } },
    });
    expect(feedOf(typed).end.choke.value).toBe(22e-9);
    const drawn = step(typed, (p) => edited(p, { action: 'revalue', id: 'gate-feed', index: 1, to: 33 }));
    expect(drawn.now.project.amplifier.gate.shuntOhms).toBe(33);
  });

  it('does not take one transistor’s confirmed footprint for another’s', () => {
    const confirmed = edit(start, withDevice('CGH40010F_28V.s2p'), confirm);
    expect(warningsIn(edit(confirmed, withDevice('CGH40010F_20V.s2p')))).not.toContain('footprint');
    expect(warningsIn(edit(confirmed, withDevice('unknown.s2p')))).toContain('is not confirmed');
    const other = edit(confirmed, withDevice('BFP740ESD_3V.s2p'));
    expect(componentsOf(other)).toEqual(componentsOf(confirmed));
    expect(resultIn(other).view.stage.doubt).toContain(
      '(Flange in a slot) is not the one given for BFP740ESD (SOT-343)',
    );
    expect(resultIn(step(other, redrawn)).view.stage.doubt).toContain('(SOT-343) is not confirmed');
  });
});

describe('a board that has been measured', () => {
  const viewOf = (project) => resultOf(project, new DataFiles(project.files)).view;
  const headlineOf = (project) =>
    viewOf(project)
      .headline.map(({ text }) => text)
      .join('\n');
  function measuredWith(er) {
    const project = structuredClone(PAPER);
    const board = boardOf(project);
    const frequencies = Array.from({ length: 301 }, (_, n) => 1.5e9 + n * 1e7);
    const responses = boardAnalysis({ ...board, substrate: { ...board.substrate, er } }, { z0: 50 })(frequencies);
    const text = touchstoneText(
      frequencies,
      responses.map(({ s }) => s),
      50,
      [],
    );
    return withMeasurement(project, embed(project, { name: 'bench.s2p', text }));
  }
  const { er } = PAPER.setup.substrate;

  it('has no tick where its measurement misses the goal', () => {
    expect(headlineOf(measuredWith(er))).toContain('✓');
    expect(headlineOf(measuredWith(1.12 * er))).not.toContain('✓');
    expect(headlineOf(measuredWith(1.12 * er))).toMatch(/As measured, the goal of 20 dB is not met/);
  });

  it('is calibrated after its second spin, but not once a strip is far from what was measured', () => {
    const first = measuredWith(1.06 * er);
    const second = corrected(first, new DataFiles(first.files));
    const { id, width } = second.circuit.components.find(({ purpose }) => purpose === 'matching');
    const widened = (ratio) => viewOf(edited(second, { action: 'resize', id, to: { width: ratio * width } }));
    expect(widened(1.05).basis).toContain('calibrated');
    expect(widened(2).basis).not.toContain('calibrated');
    expect(
      widened(2)
        .findings.map(({ message }) => message)
        .join(),
    ).toContain('on a board of another size');
  });
});

it('folds no feed shorter or longer that the user has sized', () => {
  const sized = edited(PAPER, { action: 'resize', id: 'feed', to: { length: 9e-3 } });
  const { circuit } = foldedProject({ ...sized, maxSize: { length: 0.04, width: 0.022 } }, new DataFiles());
  expect(circuit.components.some(({ bends }) => bends)).toBe(true);
  expect(circuit.components.find(({ id }) => id === 'feed').length).toBe(9e-3);
});
