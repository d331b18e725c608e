// The plots' text as Chromium lays it out: clear of other text, of the curves and of the picture's edge.
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { toSvg } from '../../src-core/drawing/drawing.ts';
import { drawSmith } from '../../src-core/drawing/plots.ts';
import { example } from '../../src-core/examples/index.ts';
import { report } from '../../src-core/exporters/report.ts';
import { complex } from '../../src-core/math/complex.ts';
import { DataFiles } from '../../src-core/project/data-files.ts';
import { newBand, newProject } from '../../src-core/project/project.ts';
import { openProject, saveProject } from '../../src-core/project/storage.ts';
import { circle } from '../../src-core/views/charts.ts';
import { withOwnNetwork } from '../../src-core/workflow/circuits.ts';
import { resultOf } from '../../src-core/workflow/results.ts';
import { withApp } from '../support/e2e.js';
import { chromiumPath, fixture, onDisk } from '../support/environment.js';
import { measureLabels, overlaps } from '../support/overlaps.js';

const saved = (name) => openProject(name, readFileSync(fixture(`projects/${name}.duomatch`)));

/** Any network will do, and one that is given needs no search. */
function withLines(project) {
  const Output = [
    { kind: 'line', ohms: 35, degrees: 40 },
    { kind: 'open-stub', ohms: 60, degrees: 25 },
    { kind: 'line', ohms: 70, degrees: 30 },
  ];
  return withOwnNetwork(project, new DataFiles(project.files), { Output }, false);
}

const sixBands = () =>
  withLines({
    ...newProject(),
    name: 'Six bands',
    bands: [0.868, 0.915, 0.96, 2.4, 2.45, 5.8].map((ghz, n) => newBand(ghz * 1e9, complex(15 + 14 * n, 40 - 17 * n))),
    synthesis: { ...newProject().synthesis, maxElements: 2 },
  });

const textsOf = async (pictures) => (await measureLabels(pictures)).flatMap(({ texts }) => texts);

async function pageWith(app, html) {
  const page = await app.page.context().newPage();
  await page.setContent(html);
  return page;
}

async function open(app, project) {
  await app.opening(onDisk({ name: 'labels.duomatch', text: saveProject(project) }), () => app.menu('Open project'));
  await app.shows(project.name);
}

const plots = (app, id) => app.page.locator(`[data-plot${id ? `=${id}` : ''}] .area`);
const expectClear = (app) => expect.poll(() => overlaps(plots(app)), { timeout: 10_000 }).toEqual([]);

async function drag(app, id, from, to) {
  const { x, y, width, height } = await plots(app, id).boundingBox();
  await app.page.mouse.move(x + from * width, y + from * height);
  await app.page.mouse.down();
  await app.page.mouse.move(x + to * width, y + to * height, { steps: 2 });
  await app.page.mouse.up();
}

describe.skipIf(!chromiumPath())('labels', () => {
  withApp('browser');

  it('are clear in reports, by a measure that finds each kind of fault', async ({ app }) => {
    const faulty = await pageWith(
      app,
      `<svg width="200" height="100"><path d="M0 15H60" stroke="red"/><circle cx="110" cy="75" r="2"/>
        <text x="10" y="20">line</text><text x="100" y="20">one</text><text x="110" y="25">two</text>
        <text x="100" y="80">dot</text><text x="190" y="50">edge</text><text x="10" y="80">clear</text></svg>`,
    );
    expect((await overlaps(faulty.locator('svg'))).join('\n')).toMatch(
      /^0: “line” is on <path.*\n0: “two” is on “one”\n0: “dot” is on <circle.*\n0: “edge” is clipped$/,
    );

    for (const [project, wanted, count] of [
      [example('case-1'), /^Region/, 3],
      [sixBands(), /^[\d.]+ dB$/, 12],
      [withLines(example('load-pull')), /^\d\d\.5$/, 4],
      [saved('version-2-parts'), / dB$/, 4],
      [saved('version-2-amplifier'), / dB$/, 2],
    ]) {
      const { view, plots } = resultOf(project, new DataFiles(project.files));
      const page = await pageWith(app, report(view, plots(), project));
      const pictures = page.locator('section:has(> h2:text-is("Plots")) svg');
      const measured = await measureLabels(pictures);
      expect(measured.flatMap(({ name, faults }) => faults.map((fault) => `${name}: ${fault}`))).toEqual([]);
      expect(measured.flatMap(({ texts }) => texts).filter((text) => wanted.test(text)).length).toBeGreaterThanOrEqual(
        count,
      );
    }

    const names = ['A name that is far too long for one row of any legend. '.repeat(3), 'WWWW MMMM '.repeat(4)];
    const traces = [
      ...[0.02, 0.3, 0.45, 1.4].map((radius) => ({ paths: [circle(complex(0.3, 0.3), radius)] })),
      { symbol: 'x', paths: [[complex(-0.5, 0)]] },
      { fill: true, paths: [circle(complex(0, -0.6), 0.2)] },
    ].map((trace, n) => ({ ...trace, name: names[n % 2], colour: n, label: `NF ${n}` }));
    const circles = (await pageWith(app, toSvg(drawSmith({ title: names[0], z0: 50, traces })))).locator('svg');
    expect(await overlaps(circles)).toEqual([]);
    expect(await textsOf(circles)).toEqual(expect.arrayContaining(traces.map(({ label }) => label)));
  });

  it('stay clear in the app as it is marked, tuned, resized and zoomed, and in a saved picture', async ({ app }) => {
    await app.plot('transducer-loss');
    await app.page.locator('[data-plot=transducer-loss] path.point').first().click({ force: true });
    await app.shows(/GHz: 0\.\d\d/);
    await app.tab('Dimensions');
    await app.enter('Pi line length', '20');
    await expect.poll(() => textsOf(plots(app, 'return-loss'))).not.toContain('> 40 dB');
    await expectClear(app);

    // The axis has changed, and the traces with it: the bands' rules still span just the area.
    const heightOf = (selector) =>
      plots(app, 'return-loss').evaluate((plot, each) => plot.querySelector(each).getBBox().height, selector);
    expect(await heightOf('.js-line')).toBeCloseTo(await heightOf('.nsewdrag'), 0);

    await app.click('Undo');
    await open(app, sixBands());
    await app.page.setViewportSize({ width: 1100, height: 640 });
    const values = async (picture) => (await textsOf(picture)).filter((text) => / dB$/.test(text)).length;
    await expect.poll(() => values(plots(app, 'return-loss'))).toBe(6);
    await expectClear(app);
    const file = await app.saving('plot.svg', () => app.click('Save Return loss as SVG'));
    const picture = (await pageWith(app, readFileSync(file, 'utf8'))).locator('svg');
    expect(await overlaps(picture)).toEqual([]);
    expect(await values(picture)).toBe(6);
    await app.page.bringToFront();
    await drag(app, 'return-loss', 0.25, 0.55);
    await expect.poll(() => values(plots(app, 'return-loss'))).toBe(2);
    await expectClear(app);

    await drag(app, 'return-loss', 0.35, 0.42);
    await expect.poll(async () => (await textsOf(plots(app, 'return-loss'))).join()).toMatch(/\d\.\d\d/);
    await expectClear(app);

    await open(app, withLines(example('load-pull')));
    await app.tab('Contours');
    await app.plot('pull-1');
    await expectClear(app);
    const before = await textsOf(plots(app, 'pull-0'));
    await drag(app, 'pull-0', 0.35, 0.7);
    await expect.poll(() => textsOf(plots(app, 'pull-0'))).not.toEqual(before);
    await expectClear(app);
    await app.page.setViewportSize({ width: 1500, height: 920 });
    await expectClear(app);

    await open(app, saved('version-2-amplifier'));
    await app.plot('gain');
    await expectClear(app);
    await app.tab('Stability');
    await app.plot('stability-load');
    await expectClear(app);
  });
});
