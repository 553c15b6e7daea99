<script lang="ts">
  import { untrack } from 'svelte';
  import BatchBar from './batch/BatchBar.svelte';
  import BatchProgress from './batch/BatchProgress.svelte';
  import ExportDialog from './batch/ExportDialog.svelte';
  import ExportReport from './batch/ExportReport.svelte';
  import Filmstrip from './batch/Filmstrip.svelte';
  import Stage from './canvas/Stage.svelte';
  import CompareDialog from './convergence/CompareDialog.svelte';
  import Panel from './panel/Panel.svelte';
  import SavePresetDialog from './panel/SavePresetDialog.svelte';
  import DropOverlay from './shell/DropOverlay.svelte';
  import Keyboard from './shell/Keyboard.svelte';
  import NoticeDetails from './shell/NoticeDetails.svelte';
  import Notices from './shell/Notices.svelte';
  import ShortcutsDialog from './shell/ShortcutsDialog.svelte';
  import Toolbar from './shell/Toolbar.svelte';
  import Welcome from './shell/Welcome.svelte';
  import { isEnabled, isTicked } from './state/commands.ts';
  import { edits } from './state/edits.svelte.ts';
  import { exporting } from './state/exporting.svelte.ts';
  import { library } from './state/library.svelte.ts';
  import { preview } from './state/preview.svelte.ts';
  import { shell } from './state/shell.svelte.ts';
  import { viewport } from './state/viewport.svelte.ts';

  const DIALOGS = {
    export: ExportDialog,
    exportReport: ExportReport,
    compare: CompareDialog,
    savePreset: SavePresetDialog,
    shortcuts: ShortcutsDialog,
    noticeDetails: NoticeDetails,
  };
  const OpenDialog = $derived(shell.dialog && DIALOGS[shell.dialog]);

  $effect.pre(() => {
    const photo = library.currentId;
    untrack(() => void preview.load(photo));
  });

  $effect(() => {
    const [settings, view] = [edits.current, viewport.view];
    if (view) untrack(() => void preview.request(settings, view));
  });
</script>

<svelte:head><title>{library.current ? `${library.current.name} – Plateau` : 'Plateau'}</title></svelte:head>

{#if library.current}
  <div class="editor">
    <Toolbar />
    <Stage />
    <Panel />
    <footer>
      <BatchBar />
      {#if isEnabled('filmstrip') && isTicked('filmstrip')}<Filmstrip />{/if}
    </footer>
  </div>
{:else}
  <Welcome />
  <!-- A batch goes on when its photos are closed. -->
  {#if exporting.batch}<footer class="alone"><BatchProgress /></footer>{/if}
{/if}

{#if OpenDialog}<OpenDialog />{/if}
<Notices />
<DropOverlay />
<Keyboard />

<style>
  .editor {
    display: grid;
    grid-template:
      'toolbar toolbar' auto
      'stage panel' minmax(0, 1fr)
      'batch panel' auto
      / minmax(0, 1fr) var(--panel-width);
    height: 100%;
  }
  footer {
    grid-area: batch;
    border-top: 1px solid var(--line);
  }
  .alone {
    position: fixed;
    inset: auto 0 0;
    display: flex;
    padding: var(--space-1) var(--space-2);
    background: var(--surface);
  }
</style>
