// The text of the layout and the schematic as Chromium lays it out: clear of other text, of what is drawn and of the edge.
import { describe, expect, it } from 'vitest';
import { LIGHT, toSvg } from '../../src-core/drawing/drawing.ts';
import { drawLayout } from '../../src-core/drawing/layout.ts';
import { drawSchematic } from '../../src-core/drawing/schematic.ts';
import { DataFiles } from '../../src-core/project/data-files.ts';
import { saveProject } from '../../src-core/project/storage.ts';
import { resultOf } from '../../src-core/workflow/results.ts';
import { BOARDS } from '../support/boards.js';
import { withApp } from '../support/e2e.js';
import { chromiumPath, onDisk } from '../support/environment.js';
import { overlaps } from '../support/overlaps.js';

const solid = `rect:not([fill="${LIGHT.substrate}"]), circle`;

describe.skipIf(!chromiumPath())('the labels of layouts and schematics', () => {
  withApp('browser');

  it('are clear in the files and the report', async ({ app }) => {
    const page = await app.page.context().newPage();
    const reported = page.locator('section', { has: page.locator('h2', { hasText: /^(Layout|Schematic)$/ }) });
    for (const [name, build] of Object.entries(BOARDS)) {
      const project = build();
      const { view, files } = resultOf(project, new DataFiles(project.files));
      await page.setContent(toSvg(drawLayout(view, LIGHT, 'mm'), 'mm') + toSvg(drawSchematic(view.schematic, LIGHT)));
      expect(await overlaps(page.locator('svg'), { solid }), name).toEqual([]);
      // A report has the same pictures at another scale, and is slow to write.
      if (name !== 'SOT-343') continue;
      await page.setContent(files(true)['report.html']);
      expect(await overlaps(reported.locator('svg'), { solid }), name).toEqual([]);
    }
  });

  it('are clear in the app, and more of them show as it zooms in', async ({ app }) => {
    await app.page.setViewportSize({ width: 1280, height: 720 });
    const [layout, schematic] = ['Layout', 'Schematic'].map((name) =>
      app.page.getByRole('region', { name }).locator('.surface svg'),
    );
    for (const name of ['Pi-section', 'SOT-89']) {
      const text = saveProject({ ...BOARDS[name](), name });
      await app.opening(onDisk({ name: 'drawn.duomatch', text }), () => app.menu('Open project'));
      await app.shows(name);
      await expect.poll(() => schematic.textContent()).toContain(name === 'SOT-89' ? 'Gate damper' : 'Pi line');
      expect(await overlaps(layout.or(schematic), { solid }), name).toEqual([]);
    }
    const fitted = await layout.locator('text').count();
    for (let n = 0; n < 3; n++) await app.click('Zoom into layout');
    expect(await layout.locator('text').count()).toBeGreaterThan(fitted);
    const faults = await overlaps(layout, { solid });
    expect(faults.filter((fault) => !fault.endsWith('is clipped'))).toEqual([]);
  });
});
