<script lang="ts">
  import Sliders from '@lucide/svelte/icons/sliders-horizontal';
  import type { OpenPhoto } from '../../src-shared/desktop.ts';
  import ProgressBar from '../controls/ProgressBar.svelte';
  import StateIcon from '../controls/StateIcon.svelte';
  import { DEFAULTS, edits, sameSettings } from '../state/edits.svelte.ts';
  import { exporting } from '../state/exporting.svelte.ts';
  import { library } from '../state/library.svelte.ts';
  import { causeOf, headAndTail } from '../wording.ts';
  import { DRAG_HINT, dragExport } from './drag-export.ts';
  import { describeExport } from './export-words.ts';
  import Thumbnail from './Thumbnail.svelte';
  import { thumbnailRevision } from './thumbnails.ts';

  let { photo, index }: { photo: OpenPhoto; index: number } = $props();

  const photoExport = $derived(exporting.byPhoto.get(photo.id));
  const state = $derived(photoExport && describeExport(photoExport));
  const edited = $derived(!sameSettings(edits.of(photo.id), DEFAULTS));
  const label = $derived([photo.name, edited && 'Edited', state?.name].filter(Boolean).join(', '));
  const [head, tail] = $derived(headAndTail(photo.name));
  const cause = $derived(photoExport?.error && causeOf(photoExport.error, photo));

  const exported = $derived(photoExport?.state === 'done');
  const title = $derived(
    [label, cause, ...(photoExport?.warnings ?? []), exported && DRAG_HINT].filter(Boolean).join('\n'),
  );

  function select({ shiftKey, ctrlKey, metaKey }: MouseEvent): void {
    library.select(photo.id, shiftKey ? 'range' : ctrlKey || metaKey ? 'toggle' : 'only');
  }
</script>

<!-- The list box holds the focus and takes the keys. -->
<!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus -->
<div
  id="photo-{photo.id}"
  class="cell"
  class:current={photo.id === library.currentId}
  role="option"
  aria-label={label}
  aria-selected={library.isSelected(photo.id)}
  aria-posinset={index + 1}
  aria-setsize={library.photos.length}
  {title}
  draggable={exported}
  ondragstart={(event) => dragExport(event, photo.id)}
  style:--index={index}
  onclick={select}
  oncontextmenu={() => library.isSelected(photo.id) || library.select(photo.id)}
>
  <div class="picture">
    {#key thumbnailRevision(photo.id)}<Thumbnail photo={photo.id} />{/key}
  </div>
  <div class="name">
    {#if edited}<Sliders />{/if}
    <span class="one-line">{head}</span><span class="tail">{tail}</span>
  </div>
  {#if photoExport?.state === 'running'}
    <div class="progress"><ProgressBar label="Exporting {photo.name}" fraction={photoExport.fraction} /></div>
  {/if}
  {#if state}<div class="badge"><StateIcon kind={state.kind} /></div>{/if}
</div>

<style>
  .cell {
    position: absolute;
    inset: 0 auto 0 calc(var(--index) * var(--pitch));
    display: grid;
    grid-template: minmax(0, 1fr) 1.25rem / minmax(0, 1fr);
    width: calc(var(--pitch) - var(--space-1));
    padding: 0.3125rem 0.3125rem 0;
    border-radius: var(--radius);
    color: var(--text-muted);
    contain: strict;
  }
  .cell:hover {
    background: var(--control);
  }
  .cell[aria-selected='true'] {
    background: var(--accent-wash);
    color: var(--text);
  }
  .current {
    box-shadow: inset 0 0 0 1px var(--accent);
  }
  :global(:focus-visible) .current {
    box-shadow: inset 0 0 0 2px var(--accent);
  }
  .picture,
  .name {
    display: flex;
    align-items: center;
    justify-content: center;
    font-size: var(--text-small);
  }
  .picture:not(:has(:global(img))) {
    border-radius: 2px;
    background: var(--surface-sunken);
  }
  .name span {
    white-space: pre;
  }
  .name :global(svg) {
    margin-right: var(--space-1);
    width: 0.6875rem;
    color: var(--accent);
  }
  .progress {
    position: absolute;
    inset: auto 0.625rem 1.5rem;
    padding: 2px;
    border-radius: var(--radius);
    background: var(--surface);
  }
  .badge {
    position: absolute;
    top: 0.1875rem;
    right: 0.1875rem;
    display: flex;
    padding: 2px;
    border-radius: 50%;
    background: var(--surface);
  }
</style>
