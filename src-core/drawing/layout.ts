import { centreOf, enclosing, type Rect } from '../artwork/placement.ts';
import { least, most } from '../math/numbers.ts';
import { formatLength, lengthIn, type LengthUnit } from '../units/format.ts';
import type { DesignView } from '../views/view.ts';
import { label, stroke, type Drawing, type Palette, type Shape } from './drawing.ts';

type Box = [number, number, number, number];

const overlap = (a: Box, b: Box): boolean =>
  a[0] < b[0] + b[2] && b[0] < a[0] + a[2] && a[1] < b[1] + b[3] && b[1] < a[1] + a[3];

/**
 * The board from above, in millimetres. `font` is the height of the annotations, which the app keeps constant on
 * screen; a dimension that finds no free place is left out until there is room.
 */
export function drawLayout(
  { geometry, dimensions, findings }: Pick<DesignView, 'geometry' | 'dimensions' | 'findings'>,
  palette: Palette,
  unit: LengthUnit,
  font = Math.max(geometry.outline.x1 / 70, geometry.outline.y1 / 40, 0.6e-3) * 1e3,
): Drawing {
  const { outline, copper, vias, parts } = geometry;
  const [width, height] = [outline.x1 * 1e3, outline.y1 * 1e3];
  const boxOf = ({ x0, y0, x1, y1 }: Rect): Box => [x0 * 1e3, height - y1 * 1e3, (x1 - x0) * 1e3, (y1 - y0) * 1e3];
  const rect = (area: Rect, style: Shape['attributes'], component?: string): Shape => {
    const [x, y, across, down] = boxOf(area);
    return { tag: 'rect', attributes: { x, y, width: across, height: down, ...style }, component };
  };
  const hair = font / 12;

  const overallWidth: Box = [0, height + 0.4 * font, width, 3 * font];
  const taken = [overallWidth, ...copper.map((each) => boxOf(each.rect))];
  const annotations = dimensions.flatMap(({ id, isPad, width: across, length }): Shape[] => {
    const strip = copper.find(({ component, use }) => component === id && (use === 'line' || use === 'stub'));
    // An amplifier's many small pads would crowd out the lines that matter.
    if (!strip || isPad) return [];
    const text = `${lengthIn(across, unit)} × ${lengthIn(length, unit)}`;
    const [x, y, w, h] = boxOf(strip.rect);
    const [span, space] = [text.length * 0.56 * font, 0.4 * font];
    const places: Box[] =
      strip.use === 'line'
        ? [0, 1.3 * font].flatMap((step): Box[] => [
            [x + (w - span) / 2, y + h + space + step, span, font],
            [x + (w - span) / 2, y - space - font - step, span, font],
          ])
        : [0.5, 0.25, 0.75].flatMap((share): Box[] => [
            [x + w + space, y + h * share - font / 2, span, font],
            [x - space - span, y + h * share - font / 2, span, font],
          ]);
    const place = places.find((each) => !taken.some((other) => overlap(each, other)));
    if (!place) return [];
    taken.push(place);
    return [{ ...label(text, place[0] + span / 2, place[1] + 0.85 * font, font, palette.ink), component: id }];
  });

  const references = parts.flatMap(({ pads, purpose, component }): Shape[] => {
    if (!pads) return [];
    const [x, y, w, h] = boxOf(enclosing(pads.map((pad) => pad.rect)));
    const [span, space] = [purpose.length * 0.6 * font, 0.3 * font];
    const places: Box[] = [
      [x + (w - span) / 2, y - space - font, span, font],
      [x + (w - span) / 2, y + h + space, span, font],
      [x + w + space, y + (h - font) / 2, span, font],
      [x - space - span, y + (h - font) / 2, span, font],
    ];
    const place = places.find((each) => !taken.some((other) => overlap(each, other)));
    if (!place) return [];
    taken.push(place);
    return [{ ...label(purpose, place[0] + span / 2, place[1] + 0.85 * font, font, palette.ink), component }];
  });

  const flagged = findings.toReversed().flatMap(({ severity, components = [] }) => {
    const style = {
      fill: 'none',
      stroke: severity === 'error' ? palette.danger : palette.warning,
      'stroke-width': 2.5 * hair,
      'stroke-dasharray': severity === 'error' ? 'none' : `${font / 2}`,
    };
    return copper.filter(({ component }) => components.includes(component)).map((each) => rect(each.rect, style));
  });
  const { source, load } = geometry.ports;
  const [left, right] = [
    least([-1.5 * font, ...taken.map(([x]) => x)]),
    most([width + font, ...taken.map(([x, , across]) => x + across)]),
  ];
  const shapes: Shape[] = [
    rect(outline, { fill: palette.substrate, stroke: palette.muted, 'stroke-width': hair }),
    ...copper.map((each) => rect(each.rect, { fill: palette.copper }, each.component)),
    ...vias.map(({ x, y, drill }): Shape => ({
      tag: 'circle',
      attributes: { cx: x * 1e3, cy: height - y * 1e3, r: drill * 500, fill: palette.paper },
    })),
    ...parts.map(({ body, component, part }) =>
      rect(body, { fill: part.kind === 'resistor' ? palette.ink : palette.muted }, component),
    ),
    ...copper.flatMap(({ supply, rect: area }) => {
      const above = centreOf(area).y > source.y;
      return supply
        ? [
            label(
              supply,
              centreOf(area).x * 1e3,
              above ? height - area.y1 * 1e3 - 0.3 * font : height - area.y0 * 1e3 + font,
              font,
              palette.ink,
              { 'font-weight': 600 },
            ),
          ]
        : [];
    }),
    ...flagged,
    ...annotations,
    ...references,
    label('1', -0.8 * font, height - source.y * 1e3 + 0.35 * font, font, palette.muted),
    label('2', width + 0.8 * font, height - load.y * 1e3 + 0.35 * font, font, palette.muted),
    stroke(`M0 ${height + 0.5 * font}v${font}m0 ${-font / 2}H${width}m0 ${-font / 2}v${font}`, palette.muted, hair),
    label(formatLength(outline.x1, unit), width / 2, height + 2.3 * font, font, palette.muted),
    stroke(`M${right + 0.7 * font} 0h${font}m${-font / 2} 0V${height}m${-font / 2} 0h${font}`, palette.muted, hair),
    label(formatLength(outline.y1, unit), 0, 0, font, palette.muted, {
      transform: `translate(${right + 2.5 * font} ${height / 2}) rotate(-90)`,
    }),
  ];
  return {
    title: `Layout, with each strip's width × length in ${unit}`,
    box: [left - font / 2, -font / 2, right - left + 3.5 * font, height + 3.3 * font],
    shapes,
  };
}
