// Each export is read back by a program that shares nothing with Duomatch.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import Papa from 'papaparse';
import { beforeAll, describe, expect, it } from 'vitest';
import { chartCsv, toCsv } from '../../../src-core/exporters/tables.ts';
import { BOARDS, HOSTILE } from '../../support/exported-boards.js';
import { startBrowser } from '../../support/browser.js';
import { duomatch } from '../../support/cli.js';
import { chromiumPath, program, python, pythonWith, readJson, scratch } from '../../support/environment.js';
import { holesIn, isCovered, shapesIn } from '../../support/gerber.js';
import { matrixAt } from '../../../src-core/rf/s-parameters.ts';
import { distance, readTouchstone } from '../../support/rf.js';
import { simulated } from '../../support/spice.js';

const gerbv = program('gerbv');
const ngspice = program('ngspice');
const ezdxf = pythonWith('ezdxf');
const pcbnew = pythonWith('pcbnew');
const folders = { network: undefined, amplifier: undefined };

beforeAll(async () => {
  folders.network = await BOARDS['Pi-section']();
  folders.amplifier = await BOARDS.flange();
});

const regions = (file) => shapesIn(file).flatMap(({ kind, box }) => (kind === 'region' ? [box] : []));

describe.each(Object.keys(folders))('the %s', (kind) => {
  const file = (name) => path.join(folders[kind], name);
  const holes = () => holesIn(file('board.drl'));
  const unplated = () => holesIn(file('board-NPTH.drl'));
  const slots = kind === 'amplifier' ? 1 : 0;
  const sorted = (boxes) =>
    boxes.map((box) => box.map((value) => value.toFixed(4).replace('-0.0000', '0.0000')).join()).sort();

  it('has in its Gerber each width and length of dimensions.csv', () => {
    const sizes = regions(file('board.gtl')).map(([left, bottom, right, top]) => [right - left, top - bottom]);
    const { data } = Papa.parse(readFileSync(file('dimensions.csv'), 'utf8'), {
      header: true,
      dynamicTyping: true,
      skipEmptyLines: true,
    });
    expect(data.length).toBeGreaterThan(5);
    for (const { role, kind: shape, width_mm, length_mm, width_mil } of data) {
      const [across, up] = shape === 'line' ? [length_mm, width_mm] : [width_mm, length_mm];
      const at = sizes.findIndex(([x, y]) => Math.hypot(x - across, y - up) < 1e-5);
      expect(at, role).toBeGreaterThanOrEqual(0);
      sizes.splice(at, 1);
      expect(width_mil * 0.0254).toBeCloseTo(width_mm, 3);
    }
  });

  it('has its ports at the ends of the trace, its vias in copper, and its copper bare of mask', () => {
    const copper = regions(file('board.gtl'));
    const { source, load } = readJson(file('design.json')).ports;
    const ends = (port, edge) =>
      copper.some(
        (box) =>
          Math.hypot(box[edge] - port.xMm, box[3] - box[1] - port.widthMm, (box[1] + box[3]) / 2 - port.yMm) < 1e-5,
      );
    expect(ends(source, 0)).toBe(true);
    expect(ends(load, 2)).toBe(true);
    expect(Math.max(...copper.map((box) => box[2]))).toEqual(load.xMm);
    expect(holes().filter(([x, y]) => !isCovered([x - 0.28, y - 0.28, x + 0.28, y + 0.28], copper))).toEqual([]);
    // An amplifier has mask round its parts.
    const openings = shapesIn(file('board.gts')).map(({ box }) => box);
    if (kind === 'network') expect(copper.filter((box) => !isCovered(box, openings))).toEqual([]);
  });

  it('has the same files in its zip, but for the project and the list of what was written', () => {
    const zipped = unzipSync(readFileSync(file('board.zip')));
    expect(Object.keys(zipped).sort()).toEqual(
      readdirSync(folders[kind])
        .filter((name) => !/\.(zip|duomatch)$|^\.duomatch-export/.test(name))
        .sort(),
    );
    for (const [name, bytes] of Object.entries(zipped)) expect(strFromU8(bytes)).toBe(readFileSync(file(name), 'utf8'));
  });

  it.skipIf(!gerbv)('loads every layer in gerbv without a word', () => {
    const layers = readJson(file('board.gbrjob')).FilesAttributes.map(({ Path }) => file(Path));
    const picture = path.join(scratch(), 'layers.png');
    const { status, stderr, stdout } = spawnSync(gerbv, ['-x', 'png', '-o', picture, ...layers], { encoding: 'utf8' });
    expect(status).toBe(0);
    expect(stderr + stdout).toBe('');
  });

  it.skipIf(!gerbv || !chromiumPath())(
    'looks in gerbv as it does in the preview, and has a report that is only text',
    async () => {
      const { width, height } = readJson(file('design.json')).sizeMm;
      const picture = path.join(scratch(), 'top.png');
      spawnSync(gerbv, [
        '-x',
        'png',
        '-D',
        '508',
        '-B',
        '0',
        '-O',
        '0x0',
        '-W',
        `${(width / 25.4).toFixed(5)}x${(height / 25.4).toFixed(5)}`,
        '-b',
        '#000000',
        '-f',
        '#ffffffff',
        '-o',
        picture,
        file('board.gtl'),
      ]);
      const { browser, stop } = await startBrowser();
      try {
        const page = await browser.newPage();
        await page.setContent(readFileSync(file('layout.svg'), 'utf8'));
        const [shared, either] = await page.evaluate(
          async ([png, top]) => {
            const image = Object.assign(new globalThis.Image(), { src: `data:image/png;base64,${png}` });
            await image.decode();
            const [rendered, preview] = [0, 1].map(() =>
              new globalThis.OffscreenCanvas(image.width, image.height).getContext('2d'),
            );
            rendered.drawImage(image, 0, 0);
            preview.fillStyle = '#fff';
            preview.setTransform(20, 0, 0, 20, 0, image.height - 20 * top);
            for (const rect of globalThis.document.querySelectorAll('rect[fill="#c98a4b"]'))
              preview.fillRect(...['x', 'y', 'width', 'height'].map((name) => rect[name].baseVal.value));
            const [a, b] = [rendered, preview].map(
              (context) => context.getImageData(0, 0, image.width, image.height).data,
            );
            const counts = [0, 0];
            for (let at = 0; at < a.length; at += 4) {
              counts[0] += a[at] > 127 && b[at + 3] > 127;
              counts[1] += a[at] > 127 || b[at + 3] > 127;
            }
            return counts;
          },
          [readFileSync(picture).toString('base64'), height],
        );
        expect(shared / either).toBeGreaterThan(0.95);

        await page.setContent(readFileSync(file('report.html'), 'utf8'));
        expect(await page.locator('h1').textContent()).toBe(HOSTILE);
        expect(await page.locator('script, img, link, [href], [src]').count()).toBe(0);
        expect(await page.locator('section:has(h2:text("Stack-up"))').textContent()).toMatch(
          kind === 'network' ? /LaminateRogers RO4350B.+Source of εr/s : /Laminate=cmd/,
        );
        expect(await page.locator('h2').allTextContents()).toEqual(
          expect.arrayContaining(['Inputs', 'Stack-up', 'Warnings', 'Schematic', 'Layout', 'Dimensions', 'Plots']),
        );
      } finally {
        await stop();
      }
    },
  );

  it.skipIf(!ezdxf)('has the same copper in its DXF', () => {
    const script = `
import json, sys, ezdxf
document = ezdxf.readfile(sys.argv[1])
space = document.modelspace()
shapes = [list(shape.points()) for shape in space.query('POLYLINE[layer=="COPPER"]') if shape.is_closed]
boxes = [[pick(point[axis] for point in shape) for pick in (min, max) for axis in (0, 1)] for shape in shapes]
counts = [len(space.query(query)) for query in ('CIRCLE[layer=="DRILL"]', 'CIRCLE[layer=="NPTH"]', 'POLYLINE[layer=="OUTLINE"]')]
print(json.dumps([len(document.audit().errors), boxes, counts]))`;
    const [errors, boxes, counts] = python(ezdxf, script, file('board.dxf'));
    expect(errors).toBe(0);
    expect(sorted(boxes)).toEqual(sorted(regions(file('board.gtl'))));
    expect(counts).toEqual([holes().length, unplated().length, 1 + slots]);
  });

  it.skipIf(!pcbnew)('has the same copper in its KiCad footprint', () => {
    const script = `
import json, sys, pcbnew
footprint = pcbnew.FootprintLoad(sys.argv[1], 'board')
shapes = [item.GetBoundingBox() for item in footprint.GraphicalItems() if item.GetLayer() == pcbnew.F_Cu]
boxes = [[box.GetLeft() / 1e6, -box.GetBottom() / 1e6, box.GetRight() / 1e6, -box.GetTop() / 1e6] for box in shapes]
cuts = sum(item.GetLayer() == pcbnew.Edge_Cuts for item in footprint.GraphicalItems())
print(json.dumps([cuts, boxes, sorted(pad.GetNumber() for pad in footprint.Pads())]))`;
    const [cuts, boxes, pads] = python(pcbnew, script, folders[kind]);
    const { yMm } = readJson(file('design.json')).ports.source;
    expect(sorted(boxes.map((box) => box.map((value, n) => value + (n % 2) * yMm)))).toEqual(
      sorted(regions(file('board.gtl'))),
    );
    expect(cuts).toEqual(slots);
    expect(pads).toEqual([...unplated().map(() => ''), '1', '2', ...holes().map(() => '3')]);
  });

  it('keeps the project’s name from breaking out of a comment', () => {
    const top = readFileSync(file('board.gtl'), 'utf8');
    expect(top.match(/M02\*/g).length).toBe(1);
    expect(top.split('\n')[0]).toMatch(/^G04 [ -$&-)+-~]*\*$/);
  });
});

describe.skipIf(!ngspice)('the netlist', () => {
  it.each([
    ['the paper’s board, with a cross and vias', '--topology pi --tl2 26:short --max-degrees 260'],
    [
      'an untuned network that begins with a stub',
      '--network open-stub:30:25,line:80:40,line:25:30,short-stub:60:70 --no-tune',
    ],
    ['no network', '--network none --no-tune'],
  ])('is the board as drawn: %s', async (_, options) => {
    const out = scratch();
    await duomatch`design --f1 900MHz --f2 2.14GHz --z1 47.088-55.2j --z2 11.063-10.289j --copper 0 --tand 0 --out ${out} ${options.split(' ')}`;
    for (const hz of [0.9e9, 2.14e9]) {
      const [[s11], [s21]] = matrixAt(readTouchstone(path.join(out, 'network.s2p')), hz);
      const [reflected, passed] = simulated(ngspice, out, hz);
      // SPICE's lines have no dispersion.
      expect(Math.max(distance(reflected, s11), distance(passed, s21))).toBeLessThan(0.02);
    }
  });
});

it('keeps formulas out of CSV cells, and negative numbers in', () => {
  expect(readFileSync(path.join(folders.amplifier, 'bom.csv'), 'utf8')).toContain(`"'=cmd|`);
  expect(toCsv(['a'], [['-1.5'], ['-1+cmd'], ['@x']])).toBe(`a\n-1.5\n"'-1+cmd"\n"'@x"\n`);
  expect(chartCsv({ yLabel: 'dB', series: [{ name: 'S11', x: [1, 2], y: [-3, null] }] })).toBe(
    'Trace,Frequency (GHz),dB\nS11,1,-3\n',
  );
});
