<!-- The lines behind a notice, such as each file that was left out of a folder. -->
<script lang="ts">
  import Button from '../controls/Button.svelte';
  import Dialog from '../controls/Dialog.svelte';
  import { shell } from '../state/shell.svelte.ts';
  import { grouped } from '../wording.ts';

  const PAGE = 200;
  const { text, details = [] } = shell.detailed ?? {};
  let listed = $state(PAGE);
</script>

<Dialog title="Details" width="44rem">
  <p class="muted">{text}</p>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <ul tabindex="0" aria-label="Details">
    {#each details.slice(0, listed) as line, index (index)}<li>{line}</li>{/each}
  </ul>
  {#if details.length > listed}
    <Button label="Show more ({grouped(details.length - listed)} left)" onclick={() => (listed += PAGE)} />
  {/if}
  {#snippet footer(close)}
    <Button label="Done" look="primary" data-first-focus onclick={close} />
  {/snippet}
</Dialog>

<style>
  li {
    padding: var(--space-2) 0;
    border-top: 1px solid var(--line);
    overflow-wrap: anywhere;
    user-select: text;
  }
</style>
