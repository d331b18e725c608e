<!-- The menus, where there is no native menu bar. -->
<script lang="ts">
  import { MENUS, type CommandId, type MenuEntry } from '../src-core/shell/commands.ts';
  import { openRecent, runCommand } from './state/commands.ts';
  import { ui } from './state/ui.svelte.ts';

  const menus = Object.entries<readonly MenuEntry[]>(MENUS);
  /** A browser keeps Ctrl+N for itself. */
  const shortcut = ({ keys }: MenuEntry) =>
    keys && keys !== 'N' ? `${/Mac/.test(navigator.userAgent) ? '⌘' : 'Ctrl+'}${keys}` : '';

  function keydown(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
    const items = [...event.currentTarget.querySelectorAll('button')];
    const step = { ArrowDown: 1, ArrowUp: items.length - 1 }[event.key];
    if (step) items[(items.indexOf(event.target as HTMLButtonElement) + step) % items.length].focus();
  }

  function opened({ newState, currentTarget: menu }: ToggleEvent & { currentTarget: HTMLElement }): void {
    if (newState === 'open') menu.querySelector('button')?.focus();
  }

  function place({ currentTarget: menu }: { currentTarget: HTMLElement }): void {
    menu.style.left = `${menu.previousElementSibling?.getBoundingClientRect().left}px`;
  }
</script>

<nav aria-label="Menus">
  {#each menus as [title, entries] (title)}
    <button popovertarget="menu-{title}" aria-haspopup="menu">{title}</button>
    <div
      id="menu-{title}"
      popover
      role="menu"
      aria-label={title}
      tabindex="-1"
      onkeydown={keydown}
      ontoggle={opened}
      onbeforetoggle={place}
      onclick={({ currentTarget }) => currentTarget.hidePopover()}
    >
      {#each entries.filter(({ id }) => id !== 'export-folder') as entry (entry.id)}
        <button role="menuitem" class:group={entry.group} onclick={() => runCommand(entry.id as CommandId)}>
          {entry.label}<kbd aria-hidden="true">{shortcut(entry)}</kbd>
        </button>
      {/each}
      {#each title === 'File' ? ui.recent : [] as { handle, name }, n (handle)}
        <button role="menuitem" class:group={n === 0} onclick={() => openRecent(handle)}>
          {name}<kbd aria-hidden="true">recent</kbd>
        </button>
      {/each}
    </div>
  {/each}
</nav>

<style>
  nav {
    display: flex;
  }
  button {
    border: 0;
    background: none;
  }
  [popover] {
    inset: 33px auto auto;
    margin: 0;
    padding: 4px;
    border: 1px solid var(--edge);
    border-radius: 6px;
    background: var(--paper);
    color: inherit;
    box-shadow: 0 6px 20px #0003;
  }
  [role='menuitem'] {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: 28px;
    width: 100%;
    height: 26px;
    border-radius: 0;
    outline-offset: -2px;
  }
  .group {
    border-top: 1px solid var(--grid);
  }
  kbd {
    font: inherit;
    color: var(--muted);
  }
</style>
