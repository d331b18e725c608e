import { roleOf, type Element } from '../synthesis/network.ts';
import { commentText } from './touchstone.ts';

/** The ideal network as a subcircuit of lossless lines, between the nodes `source` and `load`. */
export function spiceNetlist(name: string, elements: readonly Element[], f1: number): string {
  const lastLine = elements.findLastIndex(({ kind }) => kind === 'line');
  let node = 'load';
  const cards = elements.flatMap((element, index) => {
    const { kind, ohms, degrees } = element;
    const [near, number] = [node, index + 1];
    const far =
      kind === 'short-stub'
        ? '0'
        : kind === 'open-stub'
          ? `tip${number}`
          : (node = index === lastLine ? 'source' : `n${number}`);
    return [
      `* ${commentText(roleOf(element, index))}`,
      `T${number} ${near} 0 ${far} 0 Z0=${ohms.toPrecision(9)} TD=${(degrees / 360 / f1).toExponential(8)}`,
      // An open end needs a path to ground for the operating point.
      ...(kind === 'open-stub' ? [`R${number} ${far} 0 1e12`] : []),
    ];
  });
  const link = lastLine < 0 ? ['Rlink source load 1e-6'] : [];
  return [
    `* Duomatch ideal network: ${commentText(name)}`,
    '.subckt match source load',
    ...cards,
    ...link,
    '.ends match',
    '',
  ].join('\n');
}
