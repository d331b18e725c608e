import { withDrifts } from '../circuit/chips.ts';
import type { Board } from '../circuit/circuit.ts';
import { mapPassives } from '../circuit/sections.ts';

/** Each is the ± limit. `etch` is on a strip's width, in metres. */
export interface Tolerances {
  erPercent: number;
  heightPercent: number;
  etch: number;
}

export const DEFAULT_TOLERANCES: Tolerances = { erPercent: 1.5, heightPercent: 7, etch: 25e-6 };

export const CAUSES = ['er', 'height', 'etch'] as const;

/** Each tolerance as a share of its limit, from −1 to 1. Each chip part has its own. */
export type Deviation = Record<(typeof CAUSES)[number], number> & { parts?: number[] };

export const NOMINAL: Deviation = { er: 0, height: 0, etch: 0 };

/** Every tolerance at one limit or the other. */
export const CORNERS: Deviation[] = [-1, 1].flatMap((er) =>
  [-1, 1].flatMap((height) => [-1, 1].map((etch) => ({ er, height, etch }))),
);

/** One board as it might be made. All its strips share the same laminate and etch. */
export function asMade(board: Board, tolerances: Tolerances, { er, height, etch, parts }: Deviation): Board {
  const { substrate } = board;
  const growth = etch * tolerances.etch;
  const etched = mapPassives(parts ? withDrifts(board, parts) : board, (component) => ({
    ...component,
    width: Math.max(component.width / 10, component.width + growth),
    length: component.length + (component.kind === 'stub' && component.end.kind === 'open' ? growth / 2 : 0),
  }));
  return {
    ...etched,
    substrate: {
      ...substrate,
      er: Math.max(1, substrate.er * (1 + (er * tolerances.erPercent) / 100)),
      height: substrate.height * (1 + (height * tolerances.heightPercent) / 100),
    },
  };
}
