// The room that text takes, estimated, since the core has no fonts to measure.
import { sum } from '../math/numbers.ts';
import type { Size } from './boxes.ts';

/** In ems. Each class has about the width of its widest member, so that an estimate errs on the large side. */
const WIDTHS: [RegExp, number][] = [
  [/[ .,:;'|!ijlI]/, 0.3],
  [/[()[\]/frt°-]/, 0.4],
  [/[\da-ln-vx-zµμ]/, 0.58],
  [/[+−±×<>=≤≥]/, 0.69],
  [/[A-LN-VX-ZwΩΓ]/, 0.78],
];
const WIDEST = 1.02;

/** In ems: the height of a line, and how far its baseline lies below its middle. */
const LINE = { height: 1.2, baseline: 0.35 };

const known = new Map<string, number>();

function widthOf(character: string): number {
  let width = known.get(character);
  if (width === undefined)
    known.set(character, (width = WIDTHS.find(([members]) => members.test(character))?.[1] ?? WIDEST));
  return width;
}

export const textSize = (text: string, fontSize: number): Size => ({
  width: fontSize * sum([...text].map(widthOf)),
  height: fontSize * LINE.height,
});

/** The baseline of text whose middle is at `y`. */
export const baselineAt = (y: number, fontSize: number): number => y + LINE.baseline * fontSize;

/** The text, or as much of its start as fits with an ellipsis. */
export function shortened(text: string, fontSize: number, width: number): string {
  if (textSize(text, fontSize).width <= width) return text;
  let room = width / fontSize - widthOf('…');
  return `${[...text].filter((character) => (room -= widthOf(character)) >= 0).join('')}…`;
}
