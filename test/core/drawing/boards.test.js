import { describe, expect, it } from 'vitest';
import { partsOf } from '../../../src-core/circuit/circuit.ts';
import { describePart } from '../../../src-core/circuit/parts.ts';
import { LIGHT } from '../../../src-core/drawing/drawing.ts';
import { drawLayout } from '../../../src-core/drawing/layout.ts';
import { drawSchematic } from '../../../src-core/drawing/schematic.ts';
import { BOARDS, viewOf } from '../../support/boards.js';

const textsOf = (shapes) => shapes.flatMap(({ text }) => text ?? []);

describe.each(Object.keys(BOARDS))('the drawings of %s', (name) => {
  const view = viewOf(BOARDS[name]());

  it('give each part its reference and value in the schematic, and each component something to click', () => {
    const { shapes } = drawSchematic(view.schematic, LIGHT);
    for (const { component, references } of view.schematic.filter(({ kind }) => kind === 'component')) {
      const own = shapes.filter((shape) => shape.component === component.id);
      const words = partsOf(component).flatMap((part, n) => [references[n], describePart(part)]);
      expect(textsOf(own).join('|')).toContain(words.join('|'));
      expect(own.map(({ tag }) => tag)).toContain('rect');
    }
  });

  it('name every part and supply in the layout of a page', () => {
    const { parts, copper } = view.geometry;
    const names = [...parts.map(({ reference }) => reference), ...copper.flatMap(({ supply }) => supply ?? [])];
    expect(textsOf(drawLayout(view, LIGHT, 'mm').shapes)).toEqual(expect.arrayContaining(names));
  });
});

describe('an amplifier', () => {
  it('has a schematic that fits its pane, with every kind of part on both sides', () => {
    const [, , width, height] = drawSchematic(viewOf(BOARDS.flange()).schematic, LIGHT).box;
    expect(width).toBeLessThan(1250);
    expect(height).toBeLessThan(200);
  });

  it('has no line in the schematic for a stub that is only a pad', () => {
    const { schematic } = viewOf(BOARDS.flange());
    const degreesOf = (label) => schematic.find(({ component }) => component?.label === label).degrees;
    expect(degreesOf('Gate feed')).toBeGreaterThan(20);
    expect(degreesOf('Gate damper')).toBeUndefined();
  });

  it('has no fitting painted over its copper', () => {
    const { shapes } = drawLayout(viewOf(BOARDS['SOT-89']()), LIGHT, 'mm');
    const above = shapes.slice(shapes.findIndex(({ attributes }) => attributes.fill === LIGHT.copper));
    const filled = above.filter(
      ({ tag, attributes }) => tag === 'rect' && !['none', LIGHT.copper].includes(attributes.fill),
    );
    const chips = BOARDS['SOT-89']().circuit.components.flatMap(partsOf);
    expect(filled).toHaveLength(chips.length);
  });

  it('has its output port marked where the trace leaves', () => {
    const view = viewOf(BOARDS['SOT-343']());
    const { shapes } = drawLayout(view, LIGHT, 'mm');
    const [input, output] = ['1', '2'].map((port) => shapes.find(({ text }) => text === port).attributes.y);
    const { source, load } = view.geometry.ports;
    expect(load.y).not.toBe(source.y);
    expect(output - input).toBeCloseTo((source.y - load.y) * 1e3);
  });
});
