// Networks of parts with no board: no pads, no vias, and lossless lines.
import type { Rung } from '../circuit/chips.ts';
import { bareModel } from '../design/part-cells.ts';
import { partLadders } from '../design/part-search.ts';
import { blockRungs, topologyOf } from '../design/layout.ts';
import { summariseRung, type AnyCandidate } from '../exporters/summary.ts';
import { bandFigures, worstTransducerLosses } from '../goals/band-figures.ts';
import type { Analysis } from '../goals/goal.ts';
import { least } from '../math/numbers.ts';
import type { ProjectMatchJob } from '../project/job.ts';
import { cascade, THROUGH, toScattering } from '../rf/two-port.ts';
import { finish } from '../steps.ts';
import { totalDegrees } from '../synthesis/network.ts';

const analysisOf =
  (rungs: Rung[], job: ProjectMatchJob): Analysis =>
  (frequencies) => {
    const cells = rungs.map(bareModel(job, frequencies));
    return frequencies.map((_, n) => ({
      s: toScattering(
        cells.reduce((rest, { matrices }) => cascade(matrices[n], rest), THROUGH),
        job.spec.z0,
      ),
    }));
  };

/** A candidate's bandwidths, area and sensitivity are measured for lines only, and are empty or zero here. */
export function bareLadders(job: ProjectMatchJob): { candidate: AnyCandidate; analysis: Analysis }[] {
  return finish(partLadders(job)).map((ladder) => {
    const rungs = [...ladder, ...blockRungs(ladder, job)];
    const analysis = analysisOf(rungs, job);
    const elements = rungs.map((rung) => summariseRung(rung, job.bands[0].hz, job.data.parts));
    const figures = bandFigures(job.spec, analysis);
    const candidate = {
      topology: topologyOf(rungs),
      elements,
      bandwidthsPercent: [],
      area: 0,
      sensitivity: 0,
      worstDb: least(figures.map(({ worst }) => worst.matchDb)),
      transducerLossDb: worstTransducerLosses(figures).board,
      totalDegrees: totalDegrees(rungs.filter((rung) => 'degrees' in rung)),
    };
    return { candidate, analysis };
  });
}
