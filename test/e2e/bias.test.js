import { describe, expect, it } from 'vitest';
import { saveProject } from '../../src-core/project/storage.ts';
import { drawn, stageProject, transistorFile } from '../support/bipolar.js';
import { withApp } from '../support/e2e.js';
import { chromiumPath, onDisk } from '../support/environment.js';

describe.skipIf(!chromiumPath())('a bipolar amplifier in the app', () => {
  withApp('browser');

  it('has its own words, and bias resistors that follow its supply, its β and its file', async ({ app }) => {
    const text = saveProject(drawn(stageProject({ supply: { volts: 3.3 } })));
    await app.opening(onDisk({ name: 'lna.duomatch', text }), () => app.menu('Open project'));
    await app.shows(/^51 Ω$/);
    await app.page.getByText('Bias 3 V, 6 mA').click();
    await app.section('Each connector');
    await app.section('Stabilising and bias');
    await app.fill({ Supply: '5', 'Typical β': '100', 'Input return loss': '7' });
    await app.shows(/^330 Ω$/);
    expect(await app.page.getByRole('complementary', { name: 'Inputs' }).innerText()).not.toMatch(/\b(gate|drain)\b/i);
    await app.expectAccessible();

    const other = onDisk(transistorFile('BFP640.s2p', 'VCE = 2.5 V, IC = 10 mA'));
    await app.importing(other, () => app.menu('Open a load or device file'));
    await app.shows(/^249 Ω$/);

    await app.fill({ Supply: '2' });
    await app.shows('is under the collector’s bias of 2.5 V');
  });
});
