<!-- Each candidate's narrowest bandwidth against its board's area; or where parts are among them, its loss. -->
<script lang="ts">
  import type { Data } from 'plotly.js';
  import { colourOf } from '../../src-core/drawing/drawing.ts';
  import { toCsv } from '../../src-core/exporters/tables.ts';
  import { TOPOLOGY_NAMES } from '../../src-core/synthesis/options.ts';
  import { topologyLabel } from '../../src-core/synthesis/topologies/labels.ts';
  import type { Colour } from '../../src-core/views/view.ts';
  import type { Offer } from '../engine/search.ts';
  import { editor } from '../state/editor.svelte.ts';
  import { choose, isChosen } from '../state/offers.ts';
  import { results } from '../state/results.svelte.ts';
  import { ui } from '../state/ui.svelte.ts';
  import { axis, baseLayout } from './figures.ts';
  import Plot from './Plot.svelte';

  const area = ({ size }: Offer) => size[0] * size[1] * 1e4;
  const showsLoss = $derived(results.offers.some(({ bandwidthsPercent }) => !bandwidthsPercent));
  const merit = ({ bandwidthsPercent, transducerLossDb }: Offer) =>
    showsLoss ? transducerLossDb : Math.min(...(bandwidthsPercent ?? []));
  const SYMBOLS = ['circle', 'square', 'diamond', 'x'] as const;

  const groups = $derived(
    [...TOPOLOGY_NAMES, 'parts', 'mixed']
      .map((topology, n) => ({
        name: topologyLabel(topology),
        colour: (n === 6 ? 'muted' : n % 7) as Colour,
        symbol: SYMBOLS[n % SYMBOLS.length],
        offers: results.offers.filter((offer) => offer.topology === topology),
      }))
      .filter(({ offers }) => offers.length),
  );
  const yLabel = $derived(
    showsLoss ? 'Transducer loss (dB)' : `Narrowest band at ${editor.project.synthesis.levelDb} dB (%)`,
  );
  const figure = $derived({
    data: groups.map(({ name, colour, symbol, offers }): Data => ({
      name,
      x: offers.map(area),
      y: offers.map(merit),
      customdata: offers.map((offer) => results.offers.indexOf(offer) + 1),
      mode: 'markers',
      marker: {
        symbol,
        color: colourOf(colour, ui.palette),
        size: offers.map((offer) => (isChosen(offer) ? 17 : 8)),
        opacity: 1,
      },
      hovertemplate: `No. %{customdata}: %{x:.1f} cm², ${showsLoss ? '%{y:.2f} dB' : '%{y:.1f} %'}`,
    })),
    layout: {
      ...baseLayout(ui.palette),
      xaxis: { ...axis('Board area (cm²)', ui.palette), rangemode: 'tozero' as const },
      yaxis: { ...axis(yLabel, ui.palette), rangemode: 'tozero' as const },
    },
  });
  const csv = () =>
    toCsv(
      ['Topology', 'Board area (cm2)', yLabel],
      groups.flatMap(({ name, offers }) => offers.map((offer) => [name, area(offer), merit(offer)])),
    );
</script>

<Plot
  id="compare"
  title="{showsLoss ? 'Loss' : 'Bandwidth'} against size"
  {figure}
  legend={groups}
  {csv}
  onpoint={({ customdata }) => choose(results.offers[Number(customdata) - 1])}
/>
<p class="quiet note">Click a point to choose that candidate. The large one is on show.</p>
