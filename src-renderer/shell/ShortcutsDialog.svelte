<script lang="ts">
  import { type Command, MENUS } from '../../src-shared/commands.ts';
  import Dialog from '../controls/Dialog.svelte';
  import { shell } from '../state/shell.svelte.ts';
  import { keyCaps } from './keys.ts';

  const { File, Edit, Photo, View, Help } = MENUS;
  const listed = (...groups: Record<string, Command>[]): Command[] =>
    groups.flatMap((group) => Object.values(group));

  const GROUPS: Record<string, Command[]> = {
    'File and Edit': [
      ...listed(...File, ...Edit, ...Help),
      { label: 'Paste a Picture', keys: 'CmdOrCtrl+V' },
      { label: 'Copy the Result', keys: 'CmdOrCtrl+C' },
    ],
    Filmstrip: [
      { label: 'Move', keys: '←+→' },
      { label: 'Extend the Selection', keys: 'Shift+←+→' },
      { label: 'Close Selected Photos', keys: 'Delete' },
    ],
    Photo: listed(...Photo),
    Sliders: [
      { label: 'Step by One', keys: '←+→' },
      { label: 'Step by Ten', keys: 'Shift+←+→' },
      { label: 'Reset', keys: 'Backspace' },
    ],
    View: listed(...View),
    Canvas: [
      { label: 'Original, While Held', keys: 'B' },
      { label: 'Fit or Zoom In', keys: 'Space' },
      { label: 'Pan', keys: '←+↑+↓+→' },
    ],
  };
</script>

<Dialog title="Keyboard shortcuts" width="58rem">
  <div class="columns">
    {#each Object.entries(GROUPS) as [title, commands] (title)}
      <section>
        <h3 class="caption">{title}</h3>
        <dl>
          {#each commands as { label, keys } (label)}
            {#if keys}
              <div>
                <dt>{label.replace('…', '')}</dt>
                <dd>
                  {#each keyCaps(keys, shell.platform === 'mac') as cap (cap)}<kbd>{cap}</kbd>{/each}
                </dd>
              </div>
            {/if}
          {/each}
        </dl>
      </section>
    {/each}
  </div>
</Dialog>

<style>
  .columns {
    display: grid;
    grid-auto-columns: 1fr;
    grid-auto-flow: column;
    grid-template-rows: auto auto;
    gap: var(--space-4) var(--space-6);
  }
  h3 {
    margin-bottom: var(--space-1);
    padding-bottom: var(--space-1);
    border-bottom: 1px solid var(--line);
    font-weight: 600;
  }
  dl div,
  dd {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: 0.1875rem;
    height: 1.5rem;
  }
  kbd {
    min-width: 1.25rem;
    padding: 1px 0.3125rem;
    border-radius: var(--radius-small);
    background: var(--control);
    font: 500 var(--text-small) / 1.125rem var(--font);
    text-align: center;
  }
</style>
