import type { Network } from '../synthesis/network.ts';
import { fixed, formatOhms, significant } from '../units/format.ts';
import type { Table } from './view.ts';

const REGIONS = {
  1: '1: inside the R = Z0 circle',
  2: '2: inside the G = 1/Z0 circle',
  3: '3: outside both circles, so TL2 is needed',
};

/** The paper's intermediate values, step by step. */
export function workingTable(seed?: Network): Table[] {
  if (!seed?.working) return [];
  const { working, elements } = seed;
  const { p1, loads, tl1, zin1, region, zin2, section } = working;
  const ohms = (value: number) => `${significant(value, 6)} Ω`;
  const angle = (value: number) => `${significant(value, 6)}°`;
  const [tl2, stub] = ['TL2', 'Pi stub 1'].map((role) => elements.find((element) => element.role === role));
  const end = (kind: string) => (kind === 'open-stub' ? 'open' : 'shorted');
  const rows = [
    ['Loads', 'ZL1, ZL2', '1', loads.map((load) => formatOhms(load, 3)).join(',  ')],
    ['', 'p1, p2', '6', `${fixed(p1, 5)}, ${fixed(1 - p1, 5)}`],
    ...(tl1
      ? [
          ['TL1', 'Z1', '2', ohms(tl1.ohms)],
          ['', 'θ1 at f1 + f2', '3', `${angle(tl1.degrees)} (i = ${tl1.i})`],
        ]
      : [['TL1', '', '', 'not needed: the loads are conjugate']]),
    ['', 'Zin1 at f1', '5, 7', formatOhms(zin1, 3)],
    ['', 'Region', '', REGIONS[region]],
    ...(tl2
      ? [
          ['TL2', 'Z2', '12, 13', `${ohms(tl2.ohms)}, ${end(tl2.kind)}, 180° at f1 + f2`],
          ['', 'Zin2 at f1', '15', formatOhms(zin2, 3)],
        ]
      : [['TL2', '', '', 'none']]),
    ...(section
      ? [
          ['Equivalent line', 'ZT', '10', ohms(section.zt)],
          ['', 'θT1', '10', angle(section.thetaT1)],
          ['Pi-section', 'θm1', '26', `${angle(section.thetaM1)} (${section.choices})`],
          ['', 'Zm', '27', ohms(section.zm)],
          ['', 'Bn1', '37', `${significant(section.bn * 1e3, 6)} mS`],
          ['', 'Zn', '38, 39', stub ? `${ohms(stub.ohms)}, ${end(stub.kind)}` : 'no stubs: Bn is zero'],
        ]
      : [['Pi-section', '', '', 'not needed: the match is complete']]),
  ];
  return [{ title: 'The paper’s method, step by step', columns: ['Step', 'Quantity', 'Equation', 'Value'], rows }];
}
