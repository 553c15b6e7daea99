<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import Button from '../controls/Button.svelte';
  import StateIcon from '../controls/StateIcon.svelte';
  import { undoStack } from '../state/undo.svelte.ts';
  import { shell } from '../state/shell.svelte.ts';
</script>

<div class="notices" role="log" aria-label="Notices">
  {#each shell.notices as notice (notice)}
    <div class="notice">
      <StateIcon kind={notice.kind} />
      <p>{notice.text}</p>
      {#if notice.offersUndo}<Button label="Undo this" onclick={() => undoStack.undo()} />{/if}
      {#if notice.details?.length}
        <Button
          label="Details"
          onclick={() => Object.assign(shell, { detailed: notice, dialog: 'noticeDetails' })}
        />
      {/if}
      <Button label="Dismiss" icon={X} iconOnly look="quiet" onclick={() => shell.dismiss(notice)} />
    </div>
  {/each}
</div>

<style>
  .notices {
    position: fixed;
    top: calc(var(--toolbar-height) + var(--space-3));
    left: 50%;
    z-index: 3;
    display: grid;
    justify-items: center;
    gap: var(--space-2);
    width: 30rem;
    translate: -50%;
    pointer-events: none;
  }
  .notice {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    padding: var(--space-1) var(--space-1) var(--space-1) var(--space-3);
    border-radius: var(--radius);
    background: var(--surface-raised);
    box-shadow: var(--shadow);
    pointer-events: auto;
  }
  p {
    padding: var(--space-1) 0;
    overflow-wrap: anywhere;
    user-select: text;
  }
</style>
