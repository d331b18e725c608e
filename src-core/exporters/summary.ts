// design.json, whose fields are part of the command-line contract: add to them, but rename and remove none.
import type { Complex } from '../math/complex.ts';
import type { Port } from '../artwork/geometry.ts';
import type { Finding } from '../outcome.ts';
import type { Element } from '../synthesis/network.ts';
import type { Candidate } from '../synthesis/ranking.ts';
import type { DesignView } from '../views/view.ts';

export interface PortSummary {
  xMm: number;
  yMm: number;
  widthMm: number;
}

export interface BoardSummary {
  z0: number;
  substrate: { er: number; heightMm: number; copperMm: number; lossTangent: number };
  /** The reference planes, in the Gerber's coordinates. */
  ports: { source: PortSummary; load: PortSummary };
  sizeMm: { width: number; height: number };
  lines: { role: string; kind: string; ohms: number; degrees: number; widthMm: number; lengthMm: number }[];
  findings: Pick<Finding, 'severity' | 'message'>[];
  /** Present when the goal is missed. */
  shortfall?: string;
}

export interface DesignSummary extends BoardSummary {
  topology: string;
  /** The ideal network that the board was tuned from. */
  elements: Element[];
  bands: { hz: number; load: Complex; returnLossDb: number; insertionLossDb: number; presented: Complex }[];
  worstDb: number;
}

export interface AmplifierSummary extends BoardSummary {
  /** Small-signal. */
  bands: { hz: number; gainDb: number; inputReturnLossDb: number; outputReturnLossDb: number }[];
  stability: { leastMu: number; atHz: number; fromHz: number; toHz: number };
  gate: { seriesOhms: number; parallelFarads: number; shuntOhms: number; shuntAtGate: boolean };
}

export interface CandidateSummary {
  topology: string;
  /** The worst return loss over both bands. */
  worstDb: number;
  /** From the load to the source. */
  elements: Element[];
  bandwidthsPercent: [number, number];
  totalDegrees: number;
  /** Of the bounding box, in square wavelengths at f1. */
  area: number;
  /** The change in reflection when every impedance and length is off by 1 %, as a root sum of squares. */
  sensitivity: number;
}

export function summariseCandidate(candidate: Candidate): CandidateSummary {
  const { topology, worstDb, elements, bandwidthsPercent, totalDegrees, area, sensitivity } = candidate;
  return { topology, worstDb, elements, bandwidthsPercent, totalDegrees, area, sensitivity };
}

const mm = (metres: number): number => Number((metres * 1e3).toFixed(6));
const port = ({ x, y, width }: Port): PortSummary => ({ xMm: mm(x), yMm: mm(y), widthMm: mm(width) });

export function summariseBoard(
  { substrate, geometry, dimensions, findings, shortfall }: DesignView,
  z0: number,
): BoardSummary {
  return {
    z0,
    substrate: {
      er: substrate.er,
      heightMm: mm(substrate.height),
      copperMm: mm(substrate.copper),
      lossTangent: substrate.lossTangent,
    },
    ports: { source: port(geometry.ports.source), load: port(geometry.ports.load) },
    sizeMm: { width: mm(geometry.outline.x1), height: mm(geometry.outline.y1) },
    lines: dimensions.map(({ role, kind, ohms, degrees, width, length }) => ({
      role,
      kind,
      ohms,
      degrees,
      widthMm: mm(width),
      lengthMm: mm(length),
    })),
    findings: findings.map(({ severity, message }) => ({ severity, message })),
    shortfall,
  };
}
