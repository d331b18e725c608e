// The field solver in the app, on its own threads and under the content policy.
import { describe, expect, it } from 'vitest';
import { exportedZip, withApp } from '../support/e2e.js';
import { chromiumPath } from '../support/environment.js';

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

    await app.click('Hold');
    await app.fill({ 'Frequency f1': '1.95' });
    expect(await app.summary()).toContain('By the circuit model');
    await app.click('Undo');
    await app.shows('By the field solver');
  });
});
