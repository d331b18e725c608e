<!-- A few choices, all in view. -->
<script lang="ts" generics="T extends string">
  const {
    label,
    value,
    options,
    onvalue,
  }: { label: string; value: T; options: Record<T, string>; onvalue: (value: T) => unknown } = $props();
  const name = $props.id();
</script>

<div role="radiogroup" aria-label={label}>
  {#each Object.entries(options) as [key, text] (key)}
    <label><input type="radio" {name} checked={key === value} onchange={() => onvalue(key as T)} />{text}</label>
  {/each}
</div>

<style>
  div {
    display: flex;
    border: 1px solid var(--edge);
    border-radius: 4px;
    overflow: hidden;
  }
  label {
    position: relative;
    flex: auto;
    padding: 3px 9px;
    text-align: center;
    white-space: nowrap;
    background: var(--paper);
  }
  label:has(:checked) {
    background: var(--accent);
    color: var(--paper);
  }
  div:has(:focus-visible) {
    outline: 2px solid var(--accent);
    outline-offset: 1px;
  }
  input {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    margin: 0;
    opacity: 0;
    cursor: pointer;
  }
</style>
