<script lang="ts" generics="T extends string">
  interface Props {
    label: string;
    value: T;
    /** Each value's text. */
    options: Partial<Record<T, string>>;
    onvalue: (value: T) => unknown;
  }

  const { label, value, options, onvalue }: Props = $props();
  const id = $props.id();
</script>

<div class="row choice">
  <label for={id}>{label}</label>
  <select {id} {value} onchange={(event) => onvalue(event.currentTarget.value as T)}>
    {#each Object.entries(options) as [key, text] (key)}<option value={key}>{text}</option>{/each}
  </select>
</div>

<style>
  .choice {
    grid-template-columns: 1fr 170px;
  }
</style>
