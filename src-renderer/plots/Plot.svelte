<!-- A Plotly figure with its title, legend and ways to save it. -->
<script lang="ts" module>
  const loading = import('./plotly.ts').then((module) => module.default);
</script>

<script lang="ts">
  import type { PlotlyHTMLElement, PlotMouseEvent } from 'plotly.js';
  import { colourOf } from '../../src-core/drawing/drawing.ts';
  import type { SmithTrace, TraceStyle } from '../../src-core/views/view.ts';
  import { saveAs } from '../state/exports.ts';
  import { ui } from '../state/ui.svelte.ts';
  import type { Figure } from './figures.ts';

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
  let listening = false;
  let drawnFrame = '';
  void loading.then((loaded) => (plotly = loaded));

  /** The newest figure that is still to be drawn. Plotly draws a frame wrongly if it is begun before the last has ended. */
  let waiting: Figure | undefined;
  let drawing = false;

  async function draw(library: Awaited<typeof loading>, target: HTMLElement, { data, layout }: Figure): Promise<void> {
    const frame = JSON.stringify([layout, data.map(({ name }) => name)]);
    const isSameFrame = frame === drawnFrame;
    drawnFrame = frame;
    // Where only the curves have moved, as in tuning, this redraws them without the axes in a fraction of the time.
    const instantly = {
      mode: 'immediate',
      transition: { duration: 0 },
      frame: { duration: 0, redraw: false },
    } as const;
    if (isSameFrame) await library.animate(target, { data }, instantly);
    else
      listen(
        await library.react(target, data, layout, { displayModeBar: false, showTips: false, doubleClick: 'reset' }),
      );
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

  $effect(() => {
    if (!plotly || !element || width < 20 || height < 20) return;
    const layout = { ...figure.layout, width, height, uirevision: JSON.stringify(figure.layout.xaxis?.range) };
    waiting = { data: figure.data, layout };
    if (!drawing) void drawWaiting(plotly, element);
  });
  $effect(() => {
    const [loaded, drawn] = [plotly, element];
    return () => drawn && loaded?.purge(drawn);
  });

  function listen(drawn: PlotlyHTMLElement): void {
    if (listening) return;
    listening = true;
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

  /** A saved picture carries its own title and legend, which on screen are part of the page. */
  async function savePicture(format: 'png' | 'svg'): Promise<void> {
    const data = figure.data.map((trace) => ({ ...trace, showlegend: legend.some(({ name }) => name === trace.name) }));
    const layout = {
      ...structuredClone(figure.layout),
      showlegend: true,
      title: { text: title },
      margin: { l: 60, r: 20, t: 50, b: 50 },
    };
    const url = await (
      await loading
    ).toImage({ data, layout }, { format, width: 900, height: 560, scale: format === 'png' ? 2 : 1 });
    const payload = url.slice(url.indexOf(',') + 1);
    await saveAs(
      `-${id}.${format}`,
      format === 'svg' ? decodeURIComponent(payload) : Uint8Array.from(atob(payload), (char) => char.charCodeAt(0)),
    );
  }
</script>

<figure style:flex-grow={weight} style:min-height="{40 + 42 * weight}px" data-plot={id}>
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
  <div class="area" bind:clientWidth={width} bind:clientHeight={height}>
    <div class="canvas" role="img" aria-label={title} bind:this={element}></div>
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
  }
  .canvas {
    position: absolute;
  }
</style>
