import { elementId } from '../circuit/circuit.ts';
import type { Design } from '../design/search.ts';
import { dimensionsOf } from '../circuit/dimensions.ts';
import { boardModel } from '../analysis/simulator.ts';
import { predictPull, pullShortfall } from '../goals/pull.ts';
import { degrees } from '../math/numbers.ts';
import type { Finding } from '../outcome.ts';
import type { MatchJob } from '../project/job.ts';
import type { Project } from '../project/schema.ts';
import { abs, arg, conj } from '../math/complex.ts';
import { reflection } from '../rf/reflection.ts';
import { type Spec } from '../goals/spec.ts';
import { describeShortfall } from '../synthesis/synthesize.ts';
import { topologyLabel } from '../synthesis/topologies/labels.ts';
import { fixed, formatHz, formatOhms } from '../units/format.ts';
import { pullCharts } from './pull.ts';
import type { DesignView, SchematicPart, Table } from './view.ts';
import { workingTable } from './working.ts';
import { pathChart } from './path.ts';
import { responseCharts, type Overlays } from './response.ts';

function harmonicTable({ board }: Design, spec: Spec): Table[] {
  const responses = boardModel(
    board,
    spec.harmonics.map(({ hz }) => hz),
    spec.z0,
  )();
  const rows = spec.harmonics.map(({ name, hz, load }, n) => {
    const { s22 } = responses[n];
    return [
      name,
      formatHz(hz),
      `${fixed(degrees(arg(reflection(conj(load), spec.z0))), 0)}°`,
      `${fixed(abs(s22), 2)} ∠ ${fixed(degrees(arg(s22)), 0)}°`,
    ];
  });
  return rows.length ? [{ title: 'Harmonics', columns: ['Harmonic', 'Frequency', 'Wanted', 'Presented Γ'], rows }] : [];
}

function biasWarning({ board }: Design, { biased }: MatchJob): Finding[] {
  const shorted = board.items.some((item) => item.kind === 'stub' && item.end.kind === 'vias');
  const message =
    'a shorted stub grounds the load at DC: if it is a biased device, add a blocking capacitor or allow no DC path';
  return biased && shorted ? [{ severity: 'warning', message }] : [];
}

/** A region's goal is judged on the measured contours, not on the disc within them that the search aims for. */
export function matchShortfall({ board, performance }: Design, job: MatchJob, { pull }: Project): string | undefined {
  const { spec, sweeps } = job;
  if (!sweeps.length || pull.goal.kind !== 'region') return describeShortfall(spec, performance.meritDb);
  return pullShortfall(board, spec, sweeps, pull.goal);
}

export function matchView(design: Design, job: MatchJob, project: Project, overlays: Overlays = {}): DesignView {
  const { network, board, geometry, performance } = design;
  const { spec } = job;
  const dimensions = dimensionsOf(board, spec.bands[0].hz);
  // The schematic is of the ideal network, which has no feed or lead-in.
  const items = board.items.toReversed().flatMap((item): SchematicPart[] => {
    const element = network.elements.find((_, n) => elementId(n) === item.id);
    return element ? [{ kind: 'item', item, ohms: element.ohms, degrees: element.degrees }] : [];
  });
  const hasWidth = spec.bands.some(({ width }) => width > 0);
  const isTarget = spec.sense === 'target';
  const predictions = predictPull(board, spec, job.sweeps);
  const centre = (band: number, quantity: 'power' | 'efficiency', decimals: number, unit: string) => {
    const value = predictions[band]?.find(({ hz }) => hz === spec.bands[band].hz)?.[quantity];
    return value === undefined ? '–' : `${fixed(value, decimals)} ${unit}`;
  };
  const summary: Table = {
    title: 'On the board',
    columns: [
      'Frequency',
      isTarget ? 'Target' : 'Load',
      'Presented',
      'Return loss',
      ...(hasWidth ? ['Worst in band'] : []),
      'Insertion loss',
      ...(job.sweeps.some(Boolean) ? ['Power', 'Efficiency'] : []),
    ],
    rows: performance.bands.map(({ hz, load, presented, returnLossDb, insertionLossDb }, band) => [
      formatHz(hz),
      formatOhms(isTarget ? conj(load) : load),
      formatOhms(presented),
      `${fixed(returnLossDb, 1)} dB`,
      ...(hasWidth ? [`${fixed(performance.worstByBand[band], 1)} dB`] : []),
      `${fixed(insertionLossDb, 2)} dB`,
      ...(job.sweeps.some(Boolean) ? [centre(band, 'power', 2, 'dBm'), centre(band, 'efficiency', 1, '%')] : []),
    ]),
  };
  const pull = pullCharts(predictions, job, project.pull.goal);
  return {
    title: topologyLabel(network.topology),
    substrate: board.substrate,
    geometry,
    schematic: [
      { kind: 'port', lines: ['Source', `${spec.z0} Ω`] },
      ...items,
      { kind: 'load', lines: ['Load', ...performance.bands.map(({ load }) => formatOhms(load, 1))] },
    ],
    dimensions,
    summary,
    tables: [...workingTable(network), ...harmonicTable(design, spec)],
    charts: [...responseCharts(design, spec, overlays), ...pull.charts],
    smithCharts: [pathChart(design, spec), ...pull.smithCharts],
    findings: [
      ...design.findings,
      ...biasWarning(design, job),
      ...job.notes.map((message) => ({ severity: 'warning' as const, message })),
    ],
    shortfall: matchShortfall(design, job, project),
  };
}
