<!-- A labelled control with one line that explains it, or says what is wrong with it. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    label: string;
    hint?: string;
    fault?: string;
    children: Snippet<[{ id: string; 'aria-describedby': string }]>;
  }

  let { label, hint, fault, children }: Props = $props();
  const id = $props.id();
</script>

<div class="field">
  <label for={id}>{label}</label>
  <div class="control">{@render children({ id, 'aria-describedby': `${id}-hint` })}</div>
  <p id="{id}-hint" class="caption" class:fault role={fault ? 'alert' : undefined} hidden={!(fault ?? hint)}>
    {fault ?? hint}
  </p>
</div>

<style>
  .field {
    display: grid;
    grid-template-columns: 6.25rem minmax(0, 1fr);
    align-items: center;
    gap: var(--space-1) var(--space-2);
  }
  .control {
    display: flex;
    align-items: center;
    gap: var(--space-2);
  }
  .control > :global([role='radiogroup']) {
    flex: 1;
  }
  p {
    grid-column: var(--hint-column, 1) / -1;
    overflow-wrap: anywhere;
  }
  .fault {
    color: var(--danger);
  }
</style>
