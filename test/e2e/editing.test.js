// Building and changing a circuit by hand, and the fields that it is done with.
import { describe, expect, it } from 'vitest';
import { parseTouchstone } from '../../src-core/importers/touchstone/index.ts';
import { matrixAt } from '../../src-core/rf/s-parameters.ts';
import { exportedZip, withApp } from '../support/e2e.js';
import { chromiumPath } from '../support/environment.js';
import { loadedReturnLoss, z } from '../support/rf.js';

const schematic = (app) => app.page.getByRole('application', { name: 'Schematic' });
const symbol = (app, id) => schematic(app).locator(`rect[data-component=${id}]`);
/** The strips' names from left to right. */
const order = async (app) =>
  (await schematic(app).locator('text[data-component][font-weight="600"]').allTextContents()).map((text) =>
    text.trim(),
  );
const designOf = async (app, action) => JSON.parse((await exportedZip(app, action))['design.json']);
const value = (app, label) => app.field(label).inputValue();

describe.skipIf(!chromiumPath())('in the browser', () => {
  withApp('browser');

  it('builds a network by hand with the mouse, and exports it', async ({ app }) => {
    await app.click('Remove band f2');
    await app.fill({ 'Frequency f1': '2.45', 'Z at f1': '1 / (1/18)' });
    await app.click('Clear');
    await expect.poll(() => order(app)).toEqual(['Feed']);
    await app.click('Add a line');
    await app.fill({ 'Strip impedance': 'sqrt(50*18)' });
    await expect.poll(() => value(app, 'Strip impedance')).toBe('30.00');
    await app.fill({ 'Strip angle at f1': '90' });
    await app.shows('Meets the goal');

    await app.click('Add an open stub');
    await app.shows('The goal of 20 dB is not met');
    await app.field('Strip kind').selectOption('short-stub');
    await app.fill({ 'Strip length': '18.1mm + 4mil' });
    await expect.poll(() => value(app, 'Strip length')).toBe('18.202');
    await symbol(app, 'e2').dragTo(symbol(app, 'e1'));
    await expect.poll(() => order(app)).toEqual(['Feed', 'Line 1', 'Stub 2', 'Lead-in']);
    await app.click('Move left');
    await app.field('Lock').check();
    await app.expectAccessible();
    await app.click('Optimise');
    await app.shows('> 40 dB');

    const files = await exportedZip(app);
    const { topology, lines, verdict } = JSON.parse(files['design.json']);
    expect(topology).toBe('custom');
    expect(verdict.met).toBe(true);
    expect(lines).toMatchObject([{ kind: 'line' }, { kind: 'short-stub', lengthMm: 18.202 }, { role: 'Feed' }]);
    const network = parseTouchstone({ name: 'network.s2p', text: files['network.s2p'] });
    expect(loadedReturnLoss(matrixAt(network, 2.45e9), z(18))).toBeGreaterThan(40);
    expect(files['network.cir'].match(/^T\d/gm).length).toBe(3);
    expect('board.drl' in files).toBe(true);
  });

  it('edits a candidate by keys alone', async ({ app }) => {
    const press = async (...keys) => {
      for (const key of keys) await schematic(app).press(key);
    };
    await press('ArrowRight', 'ArrowRight', 'Delete');
    await expect.poll(() => order(app)).toEqual(['Feed', 'Pi line', 'Pi stub 1', 'TL2', 'TL1']);
    await press('l', 'o');
    await expect.poll(() => order(app)).toEqual(['Feed', 'Stub 6', 'Line 5', 'Pi line', 'Pi stub 1', 'TL2', 'TL1']);
    await press('Shift+ArrowRight', 'Shift+ArrowRight');
    await app.shows('two stubs at most');
    const length = Number(await value(app, 'Strip length'));
    await press('ArrowUp', 'k', 'Enter');
    await app.page.keyboard.type('65\n');
    await app.page.keyboard.press('Control+z');
    expect(await value(app, 'Strip length')).toEqual((length + 0.05).toFixed(3));
    expect(await value(app, 'Strip impedance')).toMatch(/^(49|50)\./);
    expect(await app.field('Lock').isChecked()).toBe(true);
    await app.click('Pi-section');
    await expect.poll(() => order(app)).toEqual(['Feed', 'Pi stub 2', 'Pi line', 'Pi stub 1', 'TL2', 'TL1']);
    await app.shows('Set aside: Your network, 6 strips');
  });

  it('drops no work for a new goal, level, laminate, candidate or mode', async ({ app }) => {
    await symbol(app, 'e4').click();
    await app.fill({ 'Strip length': '29.6' });
    await app.field('Lock').check();
    const mine = (await designOf(app)).lines;
    const isMine = async () =>
      expect((await designOf(app)).lines.map(({ lengthMm }) => lengthMm)).toEqual(mine.map(({ lengthMm }) => lengthMm));

    await app.section('Network');
    await app.section('Substrate');
    await app.fill({ 'Return-loss goal': '12', 'Measure widths at': '10', 'Permittivity εr': '3.67' });
    await isMine();
    await app.page.getByRole('radio', { name: 'Amplifier' }).check();
    await app.shows('pen the transistor’s S-parameters');
    await app.page.getByRole('radio', { name: 'Matching network' }).check();
    await app.settled();
    expect(await value(app, 'Return-loss goal')).toBe('12');
    await isMine();
    await app.page.getByRole('radio', { name: 'Candidate 1', exact: true }).click();
    await app.click('Bring back');
    await isMine();
    await symbol(app, 'e4').click();
    expect(await app.field('Lock').isChecked()).toBe(true);
  });

  it('holds a board while the laminate changes, until it is designed afresh', async ({ app }) => {
    await app.click('Hold');
    const before = await exportedZip(app);
    await app.field('Laminate').selectOption('fr4-0.8mm');
    await app.shows('The goal of 20 dB is not met');
    const held = await exportedZip(app, async () => {
      await app.click('Export zip…');
      await app.click('Export anyway');
    });
    expect(held['board.gtl']).toEqual(before['board.gtl']);
    expect(JSON.parse(held['design.json']).verdict.met).toBe(false);
    await app.click('Design afresh');
    await app.shows('Meets the goal');
  });

  it('takes no value before it is whole, and restores a field on Escape', async ({ app }) => {
    const before = await app.summary();
    for (const [label, text] of [
      ['Bandwidth at f2', '24 MHz'],
      ['Frequency f1', '157'],
    ]) {
      await app.field(label).fill('');
      await app.field(label).pressSequentially(text);
      expect(await app.summary()).toEqual(before);
      expect(await app.page.getByText('modified').count()).toBe(0);
      await app.page.keyboard.press('Control+e');
      await app.shows(`Finish or correct “${label}” first`);
      await app.field(label).press('Escape');
    }
    expect(await value(app, 'Frequency f1')).toBe('0.9');
    expect(await value(app, 'Bandwidth at f2')).toBe('0');

    await app.field('Frequency f1').fill('1575 MHz');
    await app.field('Bandwidth at f1').fill('24 MHz');
    await app.field('Bandwidth at f1').press('Tab');
    await app.shows('1.563–1.587 GHz');
    await app.section('Substrate');
    for (const [label, text, cause] of [
      ['Return-loss goal', '20 %', 'not a number in dB'],
      ['Z at f1', '50-10', 'not an impedance'],
      ['Height', '1mm + 1GHz', 'do not agree'],
    ]) {
      await app.enter(label, text);
      await app.page.locator('.field', { hasText: cause }).waitFor();
    }
  });

  it('takes bands from presets and by their edges, up to six', async ({ app }) => {
    await app.section('Network');
    await app.fill({ 'Elements at most': '2' });
    await app.field('Presets and form of f1').focus();
    await app.field('Presets and form of f1').selectOption('b5');
    await app.fill({ 'Upper edge of f1': '960' });
    for (const preset of ['wifi-5', 'gps-l1', 'wifi-2.4', 'own']) await app.field('Add a band').selectOption(preset);
    await app.settled();
    expect(await app.field('Add a band').count()).toBe(0);
    await app.expectAccessible();
    // Two elements cannot match six bands, and two of those have no width to waive the goal.
    const { bands } = await designOf(app, async () => {
      await app.click('Export zip…');
      await app.click('Export anyway');
    });
    expect(bands.map(({ hz }) => hz / 1e6)).toEqual([892, 1575.42, 2140, 2441.75, 5500, 8200]);
  });

  it('keeps the Smith chart round when an edit and a resize come together', async ({ app }) => {
    await symbol(app, 'e4').click();
    for (const height of [700, 690, 705]) {
      await Promise.all([
        app.page.setViewportSize({ width: 1280, height }),
        schematic(app).press('Shift+ArrowUp'),
        schematic(app).press('ArrowUp'),
      ]);
    }
    const grid = app.page.locator('[data-plot=path] .scatterlayer .trace').first();
    await expect
      .poll(async () => {
        const { width, height } = await grid.boundingBox();
        return width / height;
      })
      .toBeCloseTo(1, 1);
  });
});
