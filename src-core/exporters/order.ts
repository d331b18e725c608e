// What a board house is asked for, which the job file, the fabrication note and the KiCad board must all agree on.
import type { Tolerances } from '../analysis/tolerances.ts';
import type { Fabrication, Substrate } from '../microstrip/substrate.ts';
import { tolerancesOf } from '../project/laminate.ts';
import type { Project } from '../project/schema.ts';
import type { DesignView } from '../views/view.ts';

/** The thickness of one ounce of copper on a square foot. */
export const OUNCE = 35e-6;

/** It has no nickel, whose loss the model leaves out. */
export const FINISH = 'Immersion silver';

export interface Order {
  name: string;
  laminate?: string;
  substrate: Substrate;
  /** Of each side's foil: an ounce where the model's conductor is perfect. */
  copper: number;
  /** Over the copper of both sides. */
  thickness: number;
  rules: Fabrication;
  tolerances: Tolerances;
  /** Absent where they go wherever there is room. */
  mountingHoles?: boolean;
}

/** A file that the board is made from. */
export interface Layer {
  name: string;
  /** For people. */
  holds: string;
  format: 'Gerber' | 'XNC';
  /** Its .FileFunction and .FilePolarity attributes. */
  fileFunction: string;
  polarity?: 'Positive' | 'Negative';
  text: string;
}

/** A name from a file, without what could start a new line, drive a terminal or turn the text round. */
export const oneLine = (text: string): string => text.replace(/[\p{C}\p{Z}]+/gu, ' ').trim();

export function orderOf({ substrate }: DesignView, project: Project): Order {
  const copper = substrate.copper || OUNCE;
  return {
    name: oneLine(project.name),
    laminate: oneLine(project.setup.laminate ?? '') || undefined,
    substrate,
    copper,
    thickness: substrate.height + 2 * copper,
    rules: project.setup.fabrication,
    tolerances: tolerancesOf(project),
    mountingHoles: project.circuit?.mountingHoles,
  };
}
