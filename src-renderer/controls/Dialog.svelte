<script lang="ts">
  import type { Snippet } from 'svelte';

  const {
    title,
    oncancel,
    children,
    buttons,
  }: { title: string; oncancel: () => void; children: Snippet; buttons: Snippet } = $props();
  const id = $props.id();

  function modal(dialog: HTMLDialogElement): () => void {
    const before = document.activeElement as HTMLElement | null;
    dialog.showModal();
    return () => before?.focus();
  }
</script>

<dialog aria-labelledby={id} {oncancel} {@attach modal}>
  <h2 {id}>{title}</h2>
  <div class="stack">{@render children()}</div>
  <div class="buttons">{@render buttons()}</div>
</dialog>

<style>
  dialog {
    min-width: 380px;
    max-width: min(900px, 90vw);
    padding: 16px 18px;
    border: 1px solid var(--edge);
    border-radius: 8px;
    background: var(--paper);
    color: inherit;
    box-shadow: 0 12px 40px #0004;
  }
  dialog::backdrop {
    background: #0005;
  }
  h2 {
    margin-bottom: 10px;
    font-size: 15px;
  }
  .stack {
    gap: 8px;
  }
  .buttons {
    display: flex;
    justify-content: end;
    gap: 8px;
    margin-top: 16px;
  }
</style>
