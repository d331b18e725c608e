// The one preview that every import goes through.
import { describe, expect, it } from 'vitest';
import { parseTouchstone } from '../../src-core/importers/touchstone/index.ts';
import { matrixAt } from '../../src-core/rf/s-parameters.ts';
import { zipOf } from '../support/archives.js';
import { DATASHEETS } from '../support/datasheets.js';
import { exportedZip, withApp } from '../support/e2e.js';
import { chromiumPath, onDisk } from '../support/environment.js';
import { NETWORK_LAYOUTS } from '../support/network-files.js';
import { gammaOf, loadedReturnLoss, z } from '../support/rf.js';

const LOADS = [z(22, -30), z(80, 35)];
const ANTENNA = { hz: [0.9e9, 2.14e9], s: LOADS.map((ohms) => [[gammaOf(ohms)]]) };
const choose = (app, label, option) =>
  app.page.getByRole('dialog').getByLabel(label, { exact: true }).selectOption({ label: option });

async function expectMatched(app) {
  await app.shows('22.00 − j30.00 Ω');
  const network = parseTouchstone({ name: 'a.s2p', text: (await exportedZip(app))['network.s2p'] });
  ANTENNA.hz.forEach((hz, n) => expect(loadedReturnLoss(matrixAt(network, hz), LOADS[n])).toBeGreaterThan(30));
}

describe.skipIf(!chromiumPath())('in the browser', () => {
  withApp('browser');

  it('takes a zip’s member and a solver’s variation, and shows them on a Smith chart first', async ({ app }) => {
    const text = zipOf({
      'levels.csv': 'MHz,S11 (dB)\n900,-6\n2140,-9',
      'sweep.csv': NETWORK_LAYOUTS['hfss-sweep.csv'].write(ANTENNA),
    });
    await app.opening(onDisk({ name: 'antenna.zip', text }), () => app.menu('Open a load or device file'));
    await app.shows('only the magnitude of S11');
    await choose(app, 'File or sheet', 'sweep.csv');
    await choose(app, 'L [mm]', '31');
    await app.plot('import');
    await app.expectAccessible();
    await app.click('Import');
    await expectMatched(app);
    await app.click('Review… sweep.csv');
    await choose(app, 'L [mm]', '30');
    await app.click('Import');
    await expect.poll(() => app.summary()).not.toContain('22.00 − j30.00 Ω');
  });

  it('takes a dropped pair of magnitude and phase as one load', async ({ app }) => {
    const table = (title, of) =>
      `Freq (Hz),S11 (${title})\n${ANTENNA.hz.map((hz, n) => [hz, of(ANTENNA.s[n][0][0])]).join('\n')}`;
    const texts = [table('mag', ({ re, im }) => Math.hypot(re, im)), table('rad', ({ re, im }) => Math.atan2(im, re))];
    await app.page.evaluate((contents) => {
      const dataTransfer = new DataTransfer();
      contents.forEach((content, n) => dataTransfer.items.add(new File([content], `trace${n}.csv`)));
      window.dispatchEvent(new DragEvent('drop', { dataTransfer }));
    }, texts);
    await app.click('Import');
    await expectMatched(app);
  });

  it('gives each column of a pasted datasheet its own sense', async ({ app }) => {
    await app.page.getByRole('radio', { name: 'Load-pull' }).check();
    await app.click('Paste a table…');
    await app.page.getByRole('dialog').getByRole('textbox').fill(DATASHEETS['Zin and Zout'].text);
    await app.click('Read the table');
    await app.shows('does not say whether these impedances');
    await choose(app, 'The load impedances are', 'To be presented');
    await app.click('Import');
    await app.shows('6.30 − j2.20 Ω');
  });
});
