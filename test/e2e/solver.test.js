// The field solver in the app, on its own threads and under the content policy; and folding.
import { describe, expect, it } from 'vitest';
import { exportedZip, withApp } from '../support/e2e.js';
import { designBoard } from '../../src-core/index.ts';
import { chromiumPath, onDisk } from '../support/environment.js';
import { z } from '../support/rf.js';

/** Parts to ground side by side on a thick laminate, where the circuit model is at its worst. */
const CROWDED_PARTS = {
  f1Hz: 1.504e9,
  f2Hz: 2.329e9,
  source: { loads: [z(15.2, -3.7), z(101.6, 140.8)] },
  substrate: 'fr4-1.6mm',
  elements: 'parts',
  tune: false,
  network: [
    ['series', 'capacitor', 1.7e-12],
    ['shunt', 'capacitor', 1e-12],
    ['shunt', 'inductor', 2.4e-9],
    ['series', 'inductor', 3.6e-9],
  ].map(([kind, part, value]) => ({ kind, part, value })),
};

describe.skipIf(!chromiumPath())('in the browser', () => {
  withApp('browser');

  it('verifies, cancels, corrects, and falls back to the model on an edit', async ({ app }) => {
    await app.menu('Paper, case 3');
    await app.settled();
    await app.click('Verify');
    await app.click('Cancel');
    await app.settled();
    expect(await app.summary()).toContain('By the circuit model');

    await app.click('Verify');
    await app.shows('By the field solver');
    await app.plot('field');
    await app.shows('A coarser mesh differs');
    await app.field('Surface current').selectOption('Current at 3.5 GHz');
    await app.shows('A/m');
    await app.expectAccessible();
    await app.click('Correct');
    await app.settled();
    expect(JSON.parse((await exportedZip(app))['design.json']).verdict).toMatchObject({
      met: true,
      analysis: 'field-solver',
    });

    await app.fill({ 'Frequency f1': '1.95' });
    expect(await app.summary()).toContain('By the field solver');
    await app.field('Laminate').selectOption('ro4003c-32mil');
    await app.settled();
    expect(await app.summary()).toContain('By the circuit model');
    await app.click('Undo');
    await app.shows('By the field solver');
  });

  it('verifies a settled board by itself, and offers to correct one that the solver finds wanting', async ({ app }) => {
    await app.menu('Turn background verifying');
    await app.shows('By the field solver');
    expect(await app.summary()).toContain('✓');

    const { project } = designBoard(CROWDED_PARTS).value;
    await app.opening([onDisk({ name: 'crowded.duomatch', text: project })], () => app.menu('Open'));
    await app.shows('Unverified');
    await app.click('Correct it by the field solver');
    await app.shows(/✓ Meets the goal/);
    expect(await app.summary()).toContain('By the field solver');

    await app.click('Optimise');
    await app.settled();
    await app.shows(/✓ Meets the goal/);
    expect(await app.summary()).toContain('By the field solver');
  });

  it('folds a board into a dragged outline, and holds it unverified', async ({ app }) => {
    const [grip, outline] = await Promise.all(
      ['.grip', 'rect'].map((part) =>
        app.page.getByRole('region', { name: 'Layout' }).locator(part).first().boundingBox(),
      ),
    );
    await app.page.mouse.move(grip.x + grip.width / 2, grip.y + grip.height / 2);
    await app.page.mouse.down();
    await app.page.mouse.move(outline.x + 0.85 * outline.width, outline.y + 0.6 * outline.height, { steps: 4 });
    await app.page.mouse.up();
    await app.shows('Unverified');
    await app.settled();
    await app.click('Export zip…');
    await app.shows('This board is not verified');
    await app.click('Cancel');

    await app.tab('Compare');
    await app.click('Fold it smaller');
    await app.shows('Folded smaller');
    await app.page.getByRole('button', { name: 'Fold it smaller' }).waitFor();
    await app.tab('Dimensions');
    await app.page.getByTitle('Its legs').first().click();
    await app.expectAccessible();
    const bends = () => app.page.locator('polygon[data-component]').count();
    const before = await bends();
    await app.field('Fold the strip').selectOption('straighten');
    await expect.poll(bends).toBeLessThan(before);
  });
});
