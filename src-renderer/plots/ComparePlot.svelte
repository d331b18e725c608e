<!-- One figure of each candidate, and of each smaller folding, against its board's area. -->
<script lang="ts">
  import type { Data } from 'plotly.js';
  import { colourOf } from '../../src-core/drawing/drawing.ts';
  import { toCsv } from '../../src-core/exporters/tables.ts';
  import { TOPOLOGY_NAMES } from '../../src-core/synthesis/options.ts';
  import { topologyLabel } from '../../src-core/synthesis/topologies/labels.ts';
  import type { Colour } from '../../src-core/views/view.ts';
  import type { Offer } from '../engine/search.ts';
  import { choose, isChosen } from '../state/offers.ts';
  import { results } from '../state/results.svelte.ts';
  import { ui } from '../state/ui.svelte.ts';
  import { axis, baseLayout } from './figures.ts';
  import Plot from './Plot.svelte';

  interface Props {
    id: string;
    title: string;
    yLabel: string;
    merit: (offer: Offer) => number | undefined;
  }

  const { id, title, yLabel, merit }: Props = $props();
  const area = ({ size }: Offer) => size[0] * size[1] * 1e4;
  const SYMBOLS = ['circle', 'square', 'diamond', 'x'] as const;

  const all = $derived([...results.offers, ...results.foldings]);
  const groups = $derived(
    [
      ...[...TOPOLOGY_NAMES, 'parts', 'mixed', undefined].map((topology, n) => ({
        name: topology ? topologyLabel(topology) : 'Candidates',
        colour: (n === 6 ? 'muted' : n % 7) as Colour,
        symbol: SYMBOLS[n % SYMBOLS.length],
        mode: 'markers' as const,
        offers: results.offers.filter((offer) => offer.topology === topology),
      })),
      {
        name: 'Folded smaller',
        colour: 0 as const,
        symbol: SYMBOLS[1],
        mode: 'lines+markers' as const,
        offers: results.foldings,
      },
    ]
      .map((group) => ({ ...group, offers: group.offers.filter((offer) => merit(offer) !== undefined) }))
      .filter(({ offers }) => offers.length),
  );
  const describe = ({ size, bends }: Offer) =>
    `${size.map((side) => Math.ceil(side * 1e3)).join(' × ')} mm, ${bends} bends`;
  const figure = $derived({
    data: groups.map(({ name, colour, symbol, mode, offers }): Data => ({
      name,
      mode,
      x: offers.map(area),
      y: offers.map((offer) => merit(offer) ?? null),
      text: offers.map(describe),
      customdata: offers.map((offer) => all.indexOf(offer)),
      marker: {
        symbol,
        color: colourOf(colour, ui.palette),
        size: offers.map((offer) => (isChosen(offer) ? 17 : 8)),
        opacity: 1,
      },
      hovertemplate: '%{text}: %{y:.2f}',
    })),
    layout: {
      ...baseLayout(ui.palette),
      xaxis: { ...axis('Board area (cm²)', ui.palette), rangemode: 'tozero' as const },
      yaxis: axis(yLabel, ui.palette),
    },
  });
  const csv = () =>
    toCsv(
      ['Topology', 'Board area (cm2)', yLabel],
      groups.flatMap(({ name, offers }) => offers.map((offer) => [name, area(offer), merit(offer) ?? ''])),
    );
</script>

{#if groups.length}
  <Plot {id} {title} {figure} legend={groups} {csv} onpoint={({ customdata }) => choose(all[Number(customdata)])} />
{/if}
