<!-- A part of the panel that folds away, and stays as it was left. -->
<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import { type Snippet, tick } from 'svelte';
  import { shell } from '../state/shell.svelte.ts';

  interface Props {
    title: string;
    /** The key under which the profile remembers whether it is open. */
    storedAs?: string;
    openAtFirst?: boolean;
    /** What stands in for the contents while they are folded away. */
    summary?: string;
    action?: Snippet;
    children: Snippet;
  }

  let { title, storedAs = title, openAtFirst = false, summary, action, children }: Props = $props();
  const open = $derived(shell.shows(storedAs, openAtFirst));
  let section: HTMLElement;

  async function toggle(): Promise<void> {
    shell.show(storedAs, !open);
    await tick();
    if (open) section.scrollIntoView({ block: 'nearest' });
  }
</script>

<section bind:this={section} aria-label={title}>
  <div class="heading">
    <h2>
      <button type="button" aria-expanded={open} onclick={toggle}>
        <ChevronRight />{title}
      </button>
    </h2>
    {#if open}{@render action?.()}{:else if summary}<span class="caption one-line">{summary}</span>{/if}
  </div>
  {#if open}<div class="contents">{@render children()}</div>{/if}
</section>

<style>
  section {
    padding: 0 var(--space-4);
    border-top: 1px solid var(--line);
  }
  .heading {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    height: 2.5rem;
  }
  h2 {
    flex: 1 0 auto;
  }
  button {
    display: flex;
    align-items: center;
    gap: var(--space-1);
    width: 100%;
    height: var(--control-height);
    margin-left: calc(-1 * var(--space-1));
    border-radius: var(--radius-small);
    font-weight: 600;
  }
  button :global(svg) {
    color: var(--text-muted);
    transition: rotate var(--quick);
  }
  [aria-expanded='true'] :global(svg) {
    rotate: 90deg;
  }
  .contents {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0.625rem;
    padding-bottom: var(--space-4);
  }
</style>
