<script lang="ts">
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import ImagePlus from '@lucide/svelte/icons/image-plus';
  import { FORMATS, INPUT_FORMATS } from '../../src-shared/formats.ts';
  import { ask } from '../state/bridge.ts';
  import { runCommand } from '../state/commands.ts';
  import { library } from '../state/library.svelte.ts';
  import CommandButton from './CommandButton.svelte';
  import StaircaseMark from './StaircaseMark.svelte';

  const RECENT_SHOWN = 4;
</script>

<main>
  <div class="invitation">
    <StaircaseMark />
    <h1>Drop photos here</h1>
    <p class="muted">
      One or a thousand, or paste one. Plateau measures the noise and takes it out,<br />and nothing leaves
      this computer.
    </p>
    <div class="buttons">
      <CommandButton command="open" label="Open photos…" icon={ImagePlus} look="primary" large />
      <CommandButton command="openFolder" label="Open a folder…" icon={FolderOpen} large />
    </div>
    <p class="caption">{INPUT_FORMATS.map((format) => FORMATS[format].name).join(' · ')}</p>
  </div>

  <div class="ways-in">
    <button type="button" class="sample" onclick={() => runCommand('openSample')}>
      <img src="./sample.jpg" alt="" draggable="false" />
      <span>
        <strong>Try the sample</strong>
        <span class="caption">Photo by Rachel Michetti (CC0), with noise added</span>
      </span>
    </button>
    {#if library.recent.length > 0}
      <nav aria-label="Recent">
        <h2 class="caption">Recent</h2>
        {#each library.recent.slice(0, RECENT_SHOWN) as { name, folder }, index (index)}
          <button type="button" title={folder} onclick={() => ask('openRecent', { index })}>
            <span class="one-line">{name}</span>
            <span class="caption one-line">{folder}</span>
          </button>
        {/each}
      </nav>
    {/if}
  </div>
</main>

<style>
  main {
    display: grid;
    grid-template-columns: 40rem;
    place-content: center;
    gap: var(--space-4);
    height: 100%;
    background: var(--surface-sunken);
  }
  .invitation {
    display: grid;
    justify-items: center;
    gap: var(--space-2);
    padding: clamp(var(--space-5), 6vh, 3.5rem) var(--space-6);
    border: 1px dashed var(--line-strong);
    border-radius: var(--radius-large);
    background: var(--surface);
    text-align: center;
  }
  h1 {
    margin-top: var(--space-3);
    font-size: var(--text-display);
    font-weight: 600;
    letter-spacing: -0.02em;
  }
  .muted {
    font-size: 0.875rem;
  }
  .buttons {
    display: flex;
    gap: var(--space-2);
    margin: var(--space-4) 0 var(--space-2);
  }
  .ways-in {
    display: flex;
    align-items: center;
    justify-content: center;
    gap: var(--space-4);
  }
  button {
    display: flex;
    text-align: left;
    transition: background-color var(--quick);
  }
  button:hover {
    background: var(--control);
  }
  .sample {
    flex: 0 0 19.5rem;
    align-items: center;
    gap: var(--space-3);
    padding: var(--space-2);
    border-radius: var(--radius-large);
  }
  img {
    width: 7.5rem;
    height: 5rem;
    border-radius: var(--radius);
  }
  strong {
    display: block;
    font-weight: 600;
  }
  nav {
    display: grid;
    flex: 1;
    grid-template-columns: minmax(0, 1fr);
    min-width: 0;
  }
  nav > * {
    padding: 0.1875rem var(--space-2);
  }
  nav button {
    align-items: baseline;
    gap: var(--space-2);
    border-radius: var(--radius);
  }
  nav button .caption {
    flex: 1;
  }
</style>
