<!-- A Plotly figure with its title, legend and ways to save it. -->
<script lang="ts" module>
  const loading = import('./plotly.ts').then((module) => module.default);
</script>

<script lang="ts">
  import type { PlotlyHTMLElement, PlotMouseEvent } from 'plotly.js';
  import { untrack } from 'svelte';
  import { colourOf, FONT_FAMILY } from '../../src-core/drawing/drawing.ts';
  import type { PlotFrame } from '../../src-core/drawing/frame.ts';
  import { labelShapes, type PlotLabel } from '../../src-core/drawing/plot-labels.ts';
  import type { SmithTrace, TraceStyle } from '../../src-core/views/view.ts';
  import Shapes from '../controls/Shapes.svelte';
  import { saveAs } from '../state/exports.ts';
  import { ui } from '../state/ui.svelte.ts';
  import { leastHeight, sized, tracesOf, type Figure } from './figures.ts';
  import { moveCurves } from './move.ts';
  import { pictureOf } from './picture.ts';

  interface Props {
    id: string;
    title: string;
    figure: Figure;
    legend: (TraceStyle & Pick<SmithTrace, 'symbol'>)[];
    csv: () => string;
    /** Its share of the pane's height. */
    weight?: number;
    onpoint?: (point: PlotMouseEvent['points'][number]) => void;
    /** A click anywhere on the plot, in the axes' units. */
    onplace?: (x: number, y: number) => void;
    onclear?: () => void;
  }

  const { id, title, figure, legend, csv, weight = 3, onpoint, onplace, onclear }: Props = $props();
  const SYMBOLS = { circle: '●', square: '■', diamond: '◆', x: '✕', dot: '•' };
  let plotly = $state.raw<Awaited<typeof loading>>();
  let element = $state<HTMLDivElement>();
  let width = $state(0);
  let height = $state(0);
  /** Drawn over Plotly's picture, since as its annotations they would cost a whole redraw at each step of tuning. */
  let labels = $state.raw<PlotLabel[]>([]);
  let isDragging = $state(false);
  let shown: { plot: PlotlyHTMLElement; figure: Figure; style: string; frame: PlotFrame } | undefined;
  const PAUSE_MS = 250;
  let catchingUp: ReturnType<typeof setTimeout> | undefined;
  let redraws = 0;
  void loading.then((loaded) => (plotly = loaded));

  /** The newest figure that is still to be drawn. Plotly draws a frame wrongly if it is begun before the last has ended. */
  let waiting: Figure | undefined;
  let drawing = false;

  /** Where Plotly has put the plot's area, and what its axes span after any zoom. */
  function frameOf(plot: PlotlyHTMLElement): PlotFrame {
    const area = plot.querySelector('.nsewdrag');
    const [left, top, across, down] = ['x', 'y', 'width', 'height'].map((name) => Number(area?.getAttribute(name)));
    const [x, y] = [plot.layout.xaxis?.range, plot.layout.yaxis?.range] as PlotFrame['x'][];
    const isLogarithmic = plot.layout.xaxis?.type === 'log';
    return { area: { left, top, right: left + across, bottom: top + down }, x, y, isLogarithmic };
  }

  function relabel(): void {
    labels = shown?.figure.labels?.(shown.frame) ?? [];
  }

  async function draw(library: Awaited<typeof loading>, target: HTMLElement, next: Figure): Promise<void> {
    const { layout } = next;
    const config = { displayModeBar: false, showTips: false, doubleClick: 'reset' } as const;
    // A copy, since Plotly writes each zoom into it; and a new revision, so that Plotly draws it all afresh.
    const fresh = { ...structuredClone(layout), datarevision: ++redraws };
    const plot = await library.react(target, tracesOf(next), fresh, config);
    if (!shown) listen(plot);
    shown = { plot, figure: next, style: styleOf(next), frame: frameOf(plot) };
    relabel();
  }

  /** All of a figure but for where its points are. */
  const styleOf = ({ data, layout }: Figure): string =>
    JSON.stringify([layout, data.map((trace) => ({ ...trace, x: 0, y: 0, text: 0 }))]);

  /** In tuning only the curves move. Plotly gets them, for its hovering and zooming, once that pauses. */
  function moved(next: Figure): boolean {
    if (drawing || shown?.style !== styleOf(next) || !moveCurves(shown.plot, shown.figure.data, next.data, shown.frame))
      return false;
    shown.figure = next;
    if (!next.labelsCanWait) relabel();
    return true;
  }

  async function drawWaiting(library: Awaited<typeof loading>, target: HTMLElement): Promise<void> {
    drawing = true;
    try {
      for (let next = waiting; next && target.isConnected; next = waiting) {
        waiting = undefined;
        await draw(library, target, next);
      }
    } catch (error) {
      // A plot that has left the page is purged, which interrupts whatever it was drawing.
      if (target.isConnected) throw error;
    } finally {
      drawing = false;
    }
  }

  function redraw(mayMove = true): void {
    if (!plotly || !element || width < 20 || height < 20) return;
    const next = sized(figure, width, height);
    const library = plotly;
    const target = element;
    clearTimeout(catchingUp);
    untrack(() => {
      if (mayMove && moved(next)) catchingUp = setTimeout(() => redraw(false), PAUSE_MS);
      else {
        waiting = next;
        if (!drawing) void drawWaiting(library, target);
      }
    });
  }

  $effect(() => redraw());
  $effect(() => {
    const loaded = plotly;
    const drawn = element;
    return () => {
      clearTimeout(catchingUp);
      if (drawn) loaded?.purge(drawn);
    };
  });

  function listen(drawn: PlotlyHTMLElement): void {
    drawn.on('plotly_relayouting', () => (isDragging = true));
    drawn.on('plotly_relayout', () => {
      if (shown) shown.frame = frameOf(drawn);
      relabel();
      // Without a whole redraw, Plotly would leave the axis's title where a zoom's longer numbers now are.
      redraw(false);
    });
    drawn.on('plotly_click', ({ points }) => onpoint?.(points[0]));
    let start = [0, 0];
    drawn.addEventListener('pointerdown', ({ clientX, clientY }) => (start = [clientX, clientY]));
    drawn.addEventListener('click', ({ clientX, clientY }) => {
      const area = drawn.querySelector('.nsewdrag')?.getBoundingClientRect();
      if (!area || Math.hypot(clientX - start[0], clientY - start[1]) > 4) return;
      const [[left, right], [bottom, top]] = [drawn.layout.xaxis?.range, drawn.layout.yaxis?.range] as number[][];
      onplace?.(
        left + ((right - left) * (clientX - area.left)) / area.width,
        top + ((bottom - top) * (clientY - area.top)) / area.height,
      );
    });
  }

  async function savePicture(format: 'png' | 'svg'): Promise<void> {
    const names = legend.map(({ name }) => name);
    const picture = pictureOf(figure, title, names, ui.palette, shown && frameOf(shown.plot));
    const { width, height } = picture.layout;
    const url = await (await loading).toImage(picture, { format, width, height, scale: format === 'png' ? 2 : 1 });
    const payload = url.slice(url.indexOf(',') + 1);
    await saveAs(
      `-${id}.${format}`,
      format === 'svg' ? decodeURIComponent(payload) : Uint8Array.from(atob(payload), (char) => char.charCodeAt(0)),
    );
  }
</script>

<svelte:window onpointerup={() => (isDragging = false)} onpointercancel={() => (isDragging = false)} />

<figure style:flex-grow={weight} data-plot={id}>
  <figcaption>
    <strong>{title}</strong>
    <span class="tools">
      {#if onclear}<button onclick={onclear}>Clear markers</button>{/if}
      <button aria-label="Save {title} as PNG" onclick={() => savePicture('png')}>PNG</button>
      <button aria-label="Save {title} as SVG" onclick={() => savePicture('svg')}>SVG</button>
      <button aria-label="Save {title} as CSV" onclick={() => saveAs(`-${id}.csv`, csv())}>CSV</button>
    </span>
    {#if legend.length > 1}
      <span class="legend">
        {#each legend as { name, colour, dash, symbol }, n (n)}
          <span>
            <i aria-hidden="true" class={symbol ? '' : (dash ?? 'solid')} style:color={colourOf(colour, ui.palette)}>
              {symbol && SYMBOLS[symbol]}
            </i>{name}
          </span>
        {/each}
      </span>
    {/if}
  </figcaption>
  <div
    class="area"
    style:min-height="{Math.max(leastHeight(figure), 42 * weight)}px"
    bind:clientWidth={width}
    bind:clientHeight={height}
  >
    <div class="canvas" role="img" aria-label={title} bind:this={element}></div>
    <svg class="labels" class:hidden={isDragging} aria-hidden="true" font-family={FONT_FAMILY}>
      <Shapes shapes={labelShapes(labels, ui.palette)} />
    </svg>
  </div>
</figure>

<style>
  figure {
    display: flex;
    flex-direction: column;
    flex-basis: 0;
    margin: 0;
  }
  figcaption {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    padding: 2px 4px 0 10px;
  }
  strong {
    flex: 1;
    font-weight: 600;
  }
  .tools button {
    padding: 0 4px;
    border: 0;
    background: none;
    color: var(--muted);
    font-size: 11px;
  }
  .legend {
    display: flex;
    flex-wrap: wrap;
    gap: 0 10px;
    width: 100%;
    font-size: 11px;
  }
  i {
    margin-right: 4px;
    font-style: normal;
  }
  .solid,
  .dash,
  .dot {
    display: inline-block;
    width: 16px;
    border-top: 2px solid;
    vertical-align: middle;
  }
  .dash {
    border-top-style: dashed;
  }
  .dot {
    border-top-style: dotted;
  }
  .area {
    position: relative;
    flex: 1;
    overflow: hidden;
    contain: strict;
  }
  .canvas {
    position: absolute;
  }
  /* Plotly's later layers hold what hovering shows, which goes over the labels. */
  .canvas :global(.main-svg ~ .main-svg) {
    z-index: 1;
  }
  .labels {
    position: absolute;
    width: 100%;
    height: 100%;
    pointer-events: none;
  }
  .hidden {
    visibility: hidden;
  }
</style>
