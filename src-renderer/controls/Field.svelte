<!-- A labelled text field that takes each valid text as it is typed, and shows why any other is not. -->
<script lang="ts" generics="T">
  import { untrack } from 'svelte';
  import { attempt } from '../../src-core/outcome.ts';
  import { editor } from '../state/editor.svelte.ts';
  import type { Codec } from './codecs.ts';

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
    wide?: boolean;
    /** The up and down arrows, with Shift for ten steps. */
    onstep?: (steps: number) => void;
    onvalidity?: (valid: boolean) => void;
  }

  const { label, value, codec, onvalue, fault, placeholder, hint, bare, wide, onstep, onvalidity }: Props = $props();
  const id = $props.id();
  let typed = $state<string>();
  let error = $state<string>();
  const formatted = $derived(codec.format(value));
  /** What the value looked like just after the last keystroke. */
  let ownChange = '';

  function forget(): void {
    [typed, error] = [undefined, undefined];
  }

  $effect(() => {
    if (formatted !== ownChange) untrack(forget);
  });
  $effect(() => {
    void editor.epoch;
    untrack(forget);
  });
  $effect(() => {
    if (!error) return;
    untrack(() => onvalidity?.(false));
    return () => onvalidity?.(true);
  });

  function input(text: string): void {
    typed = text;
    const parsed = attempt(() => codec.parse(text));
    error = parsed.ok ? (onvalue(parsed.value) ?? undefined) : text.trim() ? parsed.problem.message : 'needs a value';
    ownChange = formatted;
  }

  function keydown(event: KeyboardEvent): void {
    const direction = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (event.key === 'Escape' && error) {
      event.preventDefault();
      forget();
    } else if (direction && onstep) {
      event.preventDefault();
      onstep(direction * (event.shiftKey ? 10 : 1));
    }
  }
</script>

<div class="field" class:row={!bare} class:wide title={hint}>
  <label for={id} class:unseen={bare}>{label}</label>
  <span class="entry">
    <input
      {id}
      type="text"
      value={typed ?? formatted}
      {placeholder}
      spellcheck="false"
      autocomplete="off"
      aria-invalid={Boolean(error ?? fault)}
      aria-describedby={(error ?? fault) ? `${id}-error` : undefined}
      oninput={(event) => input(event.currentTarget.value)}
      onblur={() => !error && forget()}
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
  .entry:has(.unit) input {
    padding-right: 32px;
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
  .error {
    grid-column: 1 / -1;
    white-space: normal;
  }
</style>
