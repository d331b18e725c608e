import { complex, type Complex } from '../../src-core/math/complex.ts';
import { impedance } from '../../src-core/rf/reflection.ts';
import type { SmithChart } from '../../src-core/views/view.ts';
import { editor } from './editor.svelte.ts';
import { results } from './results.svelte.ts';

function ohmsOn(chart: SmithChart, gamma: Complex): Complex {
  const { re, im } = impedance(gamma, chart.z0);
  return complex(Number(re.toFixed(2)), Number(im.toFixed(2)));
}

/** The impedances now aimed at, or failing that each band's first optimum. */
export function currentTargets(): [Complex, Complex] {
  const { goal } = editor.project.pull;
  if (goal.kind === 'picked') return goal.ohms;
  const charts = (results.stale ? results.dataPlots : results.view)?.smithCharts ?? [];
  const [first, second] = [0, 1].map((band) => {
    const chart = charts.find(({ id }) => id === `pull-${band}`);
    const marked = chart?.traces.find(({ name }) => name === 'Target') ?? chart?.traces.find(({ quiet }) => !quiet);
    return chart && marked ? ohmsOn(chart, marked.paths[0][0]) : complex(editor.project.z0);
  });
  return [first, second];
}

/** Aims one band at a point of its contour chart, and leaves the other where it is. */
export function pickTarget(chart: SmithChart, gamma: Complex): void {
  const ohms = structuredClone(currentTargets());
  ohms[Number(chart.id.at(-1))] = ohmsOn(chart, gamma);
  editor.edit(({ pull }) => (pull.goal = { kind: 'picked', ohms }));
}
