<script lang="ts">
  const { label, value, onvalue }: { label: string; value: boolean; onvalue: (value: boolean) => unknown } = $props();

  /** The box shows the value, so a change that is refused does not leave it ticked. */
  function change({ currentTarget: box }: { currentTarget: HTMLInputElement }): void {
    onvalue(box.checked);
    box.checked = value;
  }
</script>

<label><input type="checkbox" checked={value} onchange={change} />{label}</label>

<style>
  label {
    display: flex;
    align-items: center;
    gap: 6px;
    min-height: 22px;
  }
</style>
