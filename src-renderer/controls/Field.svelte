<!-- A labelled text field. What is typed is taken on Enter or on leaving the field, and never before; Escape drops it. -->
<script lang="ts" generics="T">
  import { untrack } from 'svelte';
  import { editor } from '../state/editor.svelte.ts';
  import { ui } from '../state/ui.svelte.ts';
  import type { Codec } from './codecs.ts';
  import { readField } from './reading.ts';

  interface Props {
    label: string;
    value: T;
    codec: Codec<T>;
    /** Gives the reason if the value is not accepted. */
    onvalue: (value: T) => string | undefined | void;
    /** A fault found elsewhere that concerns this field. */
    fault?: string;
    placeholder?: string;
    hint?: string;
    /** In a table, where the column's title stands for the label. */
    bare?: boolean;
    /** One of several in a row of its parent's grid, with its unit but no label in view. */
    inline?: boolean;
    wide?: boolean;
    /** The up and down arrows, with Shift for ten steps. */
    onstep?: (steps: number) => void;
  }

  const { label, value, codec, onvalue, fault, placeholder, hint, bare, inline, wide, onstep }: Props = $props();
  const id = $props.id();
  /** Text that has not been taken. */
  let typed = $state<string>();
  let error = $state<string>();
  let element = $state<HTMLInputElement>();
  const formatted = $derived(codec.format(value));

  function forget(): void {
    typed = undefined;
    error = undefined;
  }

  $effect(() => {
    void formatted;
    untrack(() => element !== document.activeElement && forget());
  });
  $effect(() => {
    void editor.epoch;
    untrack(forget);
  });
  $effect(() => {
    if (typed === undefined) return;
    untrack(() => ui.unfinished.set(id, { label, commit }));
    return () => ui.unfinished.delete(id);
  });

  /** Gives whether the text was taken. A plain value is in the project before this returns. */
  async function commit(): Promise<boolean> {
    const text = typed;
    // The text on show is rounded, so taking it back unchanged would alter the value.
    if (text !== undefined && text !== formatted) {
      const reading = readField(text, codec);
      const read = reading instanceof Promise ? await reading : reading;
      if (typed !== text) return typed === undefined;
      error = read.ok ? (onvalue(read.value) ?? undefined) : read.problem.message;
      if (error) return false;
    }
    forget();
    return true;
  }

  /** Going to another window, perhaps to look the rest up, also blurs the field. */
  function blur(): void {
    if (document.activeElement !== element) void commit();
  }

  function keydown(event: KeyboardEvent): void {
    const direction = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (event.key === 'Enter') void commit();
    else if (event.key === 'Escape' && typed !== undefined) {
      event.preventDefault();
      forget();
    } else if (direction && onstep) {
      event.preventDefault();
      forget();
      onstep(direction * (event.shiftKey ? 10 : 1));
    }
  }
</script>

<div class="field" class:row={!bare && !inline} class:inline class:wide>
  <label for={id} class:unseen={bare || inline} title={hint}>{label}</label>
  <span class="entry" style:--letters={codec.unit.length} title={hint ?? (inline ? label : undefined)}>
    <input
      {id}
      type="text"
      value={typed ?? formatted}
      {placeholder}
      spellcheck="false"
      autocomplete="off"
      aria-invalid={Boolean(error ?? fault)}
      aria-describedby={(error ?? fault) ? `${id}-error` : undefined}
      class:unfinished={typed !== undefined}
      bind:this={element}
      oninput={({ currentTarget }) => ([typed, error] = [currentTarget.value, undefined])}
      onblur={blur}
      onkeydown={keydown}
    />
    {#if codec.unit && !bare}<span class="unit">{codec.unit}</span>{/if}
  </span>
  {#if error ?? fault}<p class="error" id="{id}-error">{error ?? fault}</p>{/if}
</div>

<style>
  .entry {
    position: relative;
  }
  input {
    width: 100%;
  }
  .unfinished {
    font-style: italic;
  }
  .entry:has(.unit) input {
    padding-right: calc(9px + var(--letters) * 0.72em);
  }
  .unit {
    position: absolute;
    inset: 0 6px 0 auto;
    align-content: center;
    color: var(--muted);
    pointer-events: none;
  }
  .wide {
    grid-template-columns: 1fr 170px;
  }
  .inline {
    display: contents;
  }
  .error {
    order: 1;
    grid-column: 1 / -1;
    flex-basis: 100%;
    white-space: normal;
  }
</style>
