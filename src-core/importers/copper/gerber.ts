// The copper of a Gerber file as this program writes it: straight-edged regions and plain flashes, in dark polarity.
// Whatever else would draw or erase copper is refused.
import { refuse } from '../../outcome.ts';
import type { Point } from '../../solver/copper.ts';
import type { TextFile } from '../text.ts';

/** A round flash is taken as the polygon of this many sides inside it. */
const SIDES = 12;

const NOT_READ: [RegExp, string][] = [
  [/^LPC/, 'clear polarity'],
  [/^G0?[23](?!\d)/, 'an arc'],
  [/^(AM|AB|SRX(?!1Y1I))/, 'a macro, block or repeat'],
  [/^(LM[XY]|LR(?!0*\.?0*$)|LS(?!1\.?0*$))/, 'a mirrored, turned or scaled aperture'],
];

function outlineOf(template: string, [first, second]: number[]): Point[] | undefined {
  if (template === 'R')
    return [
      [-1, -1],
      [1, -1],
      [1, 1],
      [-1, 1],
    ].map(([x, y]) => [(x * first) / 2, (y * second) / 2]);
  const angles = Array.from({ length: SIDES }, (_, n) => (2 * Math.PI * n) / SIDES);
  return template === 'C'
    ? angles.map((angle) => [(first / 2) * Math.cos(angle), (first / 2) * Math.sin(angle)])
    : undefined;
}

/** In metres. */
export function readGerberCopper({ name: file, text }: TextFile): Point[][] {
  const decimals =
    /%FSLAX\d(\d)Y\d\d\*%/.exec(text)?.[1] ?? refuse('it is not a Gerber file: it has no %FSLA format', { file });
  const unit = text.includes('%MOIN*%') ? 25.4e-3 : 1e-3;
  const polygons = [] as Point[][];
  const apertures = new Map<number, Point[] | undefined>();
  let at = [0, 0] as Point;
  let isRegion = false;
  let selected = 0;
  let line = 1;
  const fault = (what: string): never =>
    refuse(`${what} is not read: draw copper as straight-edged regions`, { file, line });

  for (const block of text.split('*')) {
    line += block.split('\n').length - 1;
    const word = block.replace(/[%\s]/g, '');
    if (/^(G0?4|T[FAOD])/.test(word)) continue;
    for (const [pattern, what] of NOT_READ) if (pattern.test(word)) fault(what);
    const defined = /^ADD(\d+)([^,]+),?(.*)$/.exec(word);
    if (defined)
      apertures.set(
        Number(defined[1]),
        outlineOf(
          defined[2],
          defined[3].split('X').map((size) => unit * Number(size)),
        ),
      );
    if (word === 'G36' || word === 'G37') isRegion = word === 'G36';
    const [, x, y, code] = /^(?:G0?1|G54)?(?:X([+-]?\d+))?(?:Y([+-]?\d+))?(?:D(\d+))?$/.exec(word) ?? [];
    const moved = (digits: string | undefined, last: number) =>
      digits ? unit * Number(digits) * 10 ** -Number(decimals) : last;
    at = [moved(x, at[0]), moved(y, at[1])];
    const operation = Number(code ?? (x || y ? fault('a coordinate with no operation') : 0));
    if (operation >= 10) selected = operation;
    else if (operation === 2 && isRegion) polygons.push([at]);
    else if (operation === 1) (isRegion ? polygons.at(-1) : fault('a stroked track'))?.push(at);
    else if (operation === 3) {
      const outline = apertures.get(selected) ?? fault('a flash that is neither round nor rectangular');
      polygons.push(outline.map(([dx, dy]) => [at[0] + dx, at[1] + dy]));
    }
  }
  if (!/M02\*/.test(text)) refuse('it is cut short: it has no M02 at its end', { file });
  return polygons.filter(({ length }) => length > 2);
}
