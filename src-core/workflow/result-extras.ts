// What a matching network or an amplifier adds to the result that every board has.
import type { Board } from '../circuit/circuit.ts';
import type { Assessment } from '../design/assess.ts';
import type { Verification } from '../design/verification.ts';
import type { Yield } from '../design/yield.ts';
import type { Files } from '../exporters/folder.ts';
import type { Finding } from '../outcome.ts';
import type { Project } from '../project/project.ts';
import type { ViewExtras } from '../views/board.ts';
import type { Measurement } from '../views/response.ts';
import type { Chart, Plots } from '../views/view.ts';

interface Subject<J> {
  project: Project;
  board: Board;
  job: J;
  verification?: Verification;
  measured?: Measurement;
}

export type ExtrasOf<J, Summary> = (subject: Subject<J>) => {
  /** These count in the verdict. */
  findings: Finding[];
  of(assessment: Assessment): {
    /** These follow from it. */
    findings: Finding[];
    view: ViewExtras;
    summary: Summary;
    plots: () => Plots;
    /** `basis` says which analysis the figures come from. */
    files(basis: string): Files;
    yieldCharts(estimate: Yield): Chart[];
  };
};
