<svelte:options namespace="svg" />

<!-- The shapes of a drawing, inside an SVG. They are patched in place: a block for each would slow every step of tuning. -->
<script lang="ts">
  import type { Shape } from '../../src-core/drawing/drawing.ts';

  const { shapes }: { shapes: Shape[] } = $props();
  const SVG = 'http://www.w3.org/2000/svg';
  let drawn: Shape[] = [];

  function patch(element: SVGElement, { attributes, text, component }: Shape, old?: Shape): void {
    for (const name in old?.attributes) if (!(name in attributes)) element.removeAttribute(name);
    for (const name in attributes)
      if (attributes[name] !== old?.attributes[name]) element.setAttribute(name, String(attributes[name]));
    if (text !== old?.text) element.textContent = text ?? '';
    if (component === old?.component) return;
    if (component === undefined) delete element.dataset.component;
    else element.dataset.component = component;
  }

  function draw(group: SVGGElement): void {
    const elements = [...group.children] as SVGElement[];
    shapes.forEach((shape, n) => {
      if (shape.tag === drawn[n]?.tag) return patch(elements[n], shape, drawn[n]);
      const element = document.createElementNS(SVG, shape.tag);
      patch(element, shape);
      if (n < elements.length) elements[n].replaceWith(element);
      else group.append(element);
    });
    for (const spare of elements.slice(shapes.length)) spare.remove();
    drawn = shapes;
  }
</script>

<g {@attach draw}></g>
