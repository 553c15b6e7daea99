<!-- Stands on the canvas while the photo is being read, or when it cannot be. -->
<script lang="ts">
  import { keptThumbnail } from '../batch/thumbnails.ts';
  import Button from '../controls/Button.svelte';
  import StateIcon from '../controls/StateIcon.svelte';
  import CommandButton from '../shell/CommandButton.svelte';
  import { closePhotos } from '../state/closing.ts';
  import { library } from '../state/library.svelte.ts';
  import { preview } from '../state/preview.svelte.ts';
  import { viewport } from '../state/viewport.svelte.ts';
  import { causeOf } from '../wording.ts';

  const { current } = $derived(library);
  const thumbnail = $derived(current && keptThumbnail(current.id));
</script>

{#if preview.failure}
  <div class="centred" role="alert">
    <h2><StateIcon kind="error" />This photo cannot be opened</h2>
    <p class="muted reason">{current && causeOf(preview.failure, current)}</p>
    <div class="buttons">
      <Button label="Try again" onclick={() => preview.load(library.currentId)} />
      <CommandButton command="showInFolder" label="Show in folder" />
      <Button label="Close it" onclick={() => current && closePhotos([current.id])} />
    </div>
  </div>
{:else}
  {#if thumbnail && viewport.fits}<img src={thumbnail} alt="" />{/if}
  <p class="centred reading"><span>Reading {current?.name}…</span></p>
{/if}

<style>
  .centred {
    position: absolute;
    top: 50%;
    left: 50%;
    display: grid;
    justify-items: center;
    gap: var(--space-2);
    width: 28rem;
    overflow-wrap: anywhere;
    text-align: center;
    translate: -50% -50%;
  }
  h2,
  .buttons {
    display: flex;
    align-items: center;
    gap: var(--space-2);
  }
  h2 {
    font-size: var(--text-title);
    font-weight: 600;
  }
  .reason {
    margin-bottom: var(--space-2);
    user-select: text;
  }
  /* Where the fitted photo will lie. */
  img {
    position: absolute;
    width: 100%;
    height: 100%;
    padding: 2.5cqmin;
    object-fit: contain;
  }
  span {
    padding: var(--space-1) var(--space-3);
    border-radius: var(--radius);
    background: var(--overlay);
    color: var(--overlay-text);
  }
  /* Most photos are read before this would be worth showing. */
  .reading {
    animation: wait 300ms step-end;
  }
  @keyframes wait {
    from {
      visibility: hidden;
    }
  }
</style>
