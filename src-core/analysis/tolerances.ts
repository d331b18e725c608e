import { withDrifts } from '../circuit/chips.ts';
import type { Board, Passive } from '../circuit/circuit.ts';
import { mapPassives } from '../circuit/sections.ts';

/** Each is the ± limit. `etch` is on a strip's width, in metres. */
export interface Tolerances {
  erPercent: number;
  heightPercent: number;
  etch: number;
}

/** That of εr comes with the laminate. */
export const DEFAULT_TOLERANCES = { heightPercent: 7, etch: 25e-6 };

export const CAUSES = ['er', 'height', 'etch'] as const;

/** Each tolerance as a share of its limit, from −1 to 1. Each chip part has its own. */
export type Deviation = Record<(typeof CAUSES)[number], number> & { parts?: number[] };

export const NOMINAL: Deviation = { er: 0, height: 0, etch: 0 };

/** Every tolerance at one limit or the other. */
export const CORNERS: Deviation[] = [-1, 1].flatMap((er) =>
  [-1, 1].flatMap((height) => [-1, 1].map((etch) => ({ er, height, etch }))),
);

export function etched<T extends Passive>(component: T, growth: number): T {
  const { width, length } = component;
  const groundGap = component.kind === 'line' ? component.groundGap : undefined;
  return {
    ...component,
    width: Math.max(width / 10, width + growth),
    length: length + (component.kind === 'stub' && component.end.kind === 'open' ? growth / 2 : 0),
    ...(groundGap && { groundGap: Math.max(groundGap / 10, groundGap - growth) }),
  };
}

/** One board as it might be made. All its strips share the same laminate and etch. */
export function asMade(board: Board, tolerances: Tolerances, { er, height, etch, parts }: Deviation): Board {
  const { substrate } = board;
  return {
    ...mapPassives(parts ? withDrifts(board, parts) : board, (component) => etched(component, etch * tolerances.etch)),
    substrate: {
      ...substrate,
      er: Math.max(1, substrate.er * (1 + (er * tolerances.erPercent) / 100)),
      height: substrate.height * (1 + (height * tolerances.heightPercent) / 100),
    },
  };
}
