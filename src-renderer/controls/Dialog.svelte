<!-- A modal dialog that is open for as long as it is mounted. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';
  import { shell } from '../state/shell.svelte.ts';
  import Button from './Button.svelte';

  interface Props {
    title: string;
    width?: string;
    /** Enter does this, and then closes the dialog unless it gives false. */
    onsubmit?: () => unknown;
    children: Snippet;
    footer?: Snippet<[close: () => void]>;
  }

  let { title, width = '30rem', onsubmit, children, footer }: Props = $props();
  const id = $props.id();
  let dialog: HTMLDialogElement | undefined;
  // Closing before unmounting lets the browser hand the focus back.
  const close = (): void => dialog?.close();

  $effect(() => {
    dialog?.showModal();
    dialog?.querySelector<HTMLElement>('[data-first-focus]')?.focus();
  });

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if ((await onsubmit?.()) !== false) close();
  }
</script>

<dialog bind:this={dialog} aria-labelledby={id} style:width onclose={() => (shell.dialog = undefined)}>
  <form onsubmit={submit}>
    <div class="heading">
      <h2 {id}>{title}</h2>
      <Button label="Close" icon={X} iconOnly look="quiet" onclick={close} />
    </div>
    <div class="body">{@render children()}</div>
    {#if footer}<div class="actions">{@render footer(close)}</div>{/if}
  </form>
</dialog>

<style>
  dialog {
    max-width: calc(100vw - var(--space-6));
    max-height: none;
    padding: 0;
    border: 0;
    border-radius: var(--radius-large);
    background: var(--surface);
    box-shadow:
      var(--shadow),
      0 0 0 100vmax var(--backdrop);
    color: inherit;
  }
  /* Before Chrome 122 a backdrop inherits no custom properties, so the shadow above shades the window. */
  dialog::backdrop {
    background: none;
  }
  form {
    display: flex;
    flex-direction: column;
    max-height: calc(100vh - var(--space-6));
  }
  .heading,
  .actions {
    display: flex;
    align-items: center;
    gap: var(--space-2);
  }
  .heading {
    justify-content: space-between;
    padding: var(--space-4) var(--space-4) var(--space-2) var(--space-5);
  }
  h2 {
    font-size: var(--text-title);
    font-weight: 600;
  }
  .body {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-3);
    padding: var(--space-2) var(--space-5) var(--space-5);
    overflow-y: auto;
  }
  .actions {
    justify-content: flex-end;
    padding: var(--space-3) var(--space-5);
    border-top: 1px solid var(--line);
  }
</style>
