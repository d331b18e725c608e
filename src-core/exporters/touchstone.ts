import type { TwoPort } from '../rf/two-port.ts';

/** One line of printable ASCII, for a comment in a line-based format. */
export const commentText = (text: string): string => text.replace(/[^ -~]/g, '?');

export function touchstoneText(frequencies: number[], responses: TwoPort[], z0: number, comments: string[]): string {
  const rows = responses.map(({ s11, s21, s12, s22 }, n) =>
    [frequencies[n], ...[s11, s21, s12, s22].flatMap(({ re, im }) => [re.toExponential(9), im.toExponential(9)])].join(
      ' ',
    ),
  );
  return [...comments.map((comment) => `! ${commentText(comment)}`), `# Hz S RI R ${z0}`, ...rows, ''].join('\n');
}
