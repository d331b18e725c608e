<!-- A pane with a drawing that can be zoomed and panned, and whose items can be selected. -->
<script lang="ts">
  import type { Drawing } from '../../src-core/drawing/drawing.ts';
  import { clamp } from '../../src-core/math/numbers.ts';
  import Pane from '../controls/Pane.svelte';
  import { editor } from '../state/editor.svelte.ts';
  import { results } from '../state/results.svelte.ts';
  import { ui } from '../state/ui.svelte.ts';

  interface Props {
    name: string;
    /** Given the size of a pixel in the drawing's units, once that is known. */
    draw: (pixel?: number) => Drawing | undefined;
    /** Pixels to a unit, at most, when the drawing is fitted. */
    largest?: number;
  }

  const { name, draw, largest = Infinity }: Props = $props();
  let width = $state(1);
  let height = $state(1);
  let view = $state({ zoom: 1, x: 0, y: 0 });
  let dragged = 0;

  const fit = (drawing?: Drawing) =>
    drawing
      ? Math.max(1 / largest, drawing.box[2] / Math.max(1, width - 12), drawing.box[3] / Math.max(1, height - 8))
      : 1;
  // The margins depend on the size of the lettering, which depends on the scale, so the fit takes two rounds.
  const fitted = $derived(draw(fit(draw())));
  const pixel = $derived(fit(fitted) / view.zoom);
  const drawing = $derived(view.zoom === 1 ? fitted : draw(pixel));
  const viewBox = $derived.by(() => {
    const [x, y, across, down] = fitted?.box ?? [0, 0, 1, 1];
    return [
      x + across / 2 + view.x - (width * pixel) / 2,
      y + down / 2 + view.y - (height * pixel) / 2,
      width * pixel,
      height * pixel,
    ].join(' ');
  });

  const reset = () => (view = { zoom: 1, x: 0, y: 0 });
  const pan = (x: number, y: number) => (view = { ...view, x: view.x + x * pixel, y: view.y + y * pixel });

  /** About a point given in pixels from the centre. */
  function zoom(factor: number, x = 0, y = 0): void {
    const next = clamp(view.zoom * factor, 0.5, 200);
    const shift = pixel * (1 - view.zoom / next);
    view = { zoom: next, x: view.x + x * shift, y: view.y + y * shift };
  }

  const projectName = $derived(editor.project.name + editor.project.mode);
  $effect(() => {
    void projectName;
    reset();
  });

  function gestures(surface: HTMLElement): void {
    const KEYS: Record<string, () => unknown> = {
      ArrowLeft: () => pan(-40, 0),
      ArrowRight: () => pan(40, 0),
      ArrowUp: () => pan(0, -40),
      ArrowDown: () => pan(0, 40),
      '+': () => zoom(1.4),
      '=': () => zoom(1.4),
      '-': () => zoom(1 / 1.4),
      '0': reset,
    };
    surface.tabIndex = 0;
    surface.onkeydown = (event) => {
      if (!KEYS[event.key] || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      KEYS[event.key]();
    };
    surface.onwheel = (event) => {
      event.preventDefault();
      const { left, top } = surface.getBoundingClientRect();
      zoom(Math.exp(-event.deltaY / 400), event.clientX - left - width / 2, event.clientY - top - height / 2);
    };
    surface.onpointerdown = () => (dragged = 0);
    surface.onpointermove = ({ buttons, movementX, movementY, pointerId }) => {
      if (buttons !== 1) return;
      dragged += Math.hypot(movementX, movementY);
      if (dragged > 4) surface.setPointerCapture(pointerId);
      pan(-movementX, -movementY);
    };
    surface.onclick = ({ target }) => dragged <= 4 && (ui.selected = (target as SVGElement).dataset.item);
  }
</script>

<Pane {name}>
  {#snippet tools()}
    <button class="icon" aria-label="Zoom out of {name.toLowerCase()}" title="Zoom out" onclick={() => zoom(1 / 1.4)}>
      −
    </button>
    <button class="icon" aria-label="Zoom into {name.toLowerCase()}" title="Zoom in" onclick={() => zoom(1.4)}>
      +
    </button>
    <button class="icon" aria-label="Fit {name.toLowerCase()}" onclick={reset}>Fit</button>
  {/snippet}
  <div
    role="img"
    aria-label={drawing?.title ?? `No ${name.toLowerCase()} yet`}
    class:stale={results.stale}
    inert={results.stale}
    bind:clientWidth={width}
    bind:clientHeight={height}
    {@attach gestures}
  >
    <svg {viewBox} aria-hidden="true">
      {#each drawing?.shapes ?? [] as { tag, attributes, text, item }, n (n)}
        <svelte:element
          this={tag}
          xmlns="http://www.w3.org/2000/svg"
          {...attributes}
          data-item={item}
          class:selected={item !== undefined && item === ui.selected}
        >
          {text}
        </svelte:element>
      {/each}
    </svg>
  </div>
</Pane>

<style>
  div,
  svg {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    cursor: grab;
    user-select: none;
    touch-action: none;
    outline-offset: -2px;
  }
  svg :global([data-item]) {
    cursor: pointer;
  }
  svg :global(:is(rect, text).selected) {
    fill: var(--accent);
  }
  svg :global(path.selected) {
    stroke: var(--accent);
  }
</style>
