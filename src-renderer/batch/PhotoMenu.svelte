<!-- The filmstrip's context menu, which opens upwards from a point. -->
<script lang="ts">
  import { COMMANDS } from '../../src-shared/commands.ts';
  import type { Point } from '../canvas/camera.ts';
  import MenuList from '../controls/MenuList.svelte';
  import { isEnabled, runCommand } from '../state/commands.ts';

  let { at, opener, onclose }: { at: Point; opener: HTMLElement; onclose: () => void } = $props();

  const items = $derived(
    (
      ['export', 'copyResult', 'showInFolder', 'auto', 'copyToSelected', 'copyToAll', 'closePhotos'] as const
    ).map((id) => ({
      label: COMMANDS[id].label,
      disabled: !isEnabled(id),
      run: () => runCommand(id),
    })),
  );
</script>

<div style:left="{at.x}px" style:top="{at.y}px"><MenuList label="Photo" {items} {opener} {onclose} /></div>

<style>
  div {
    position: fixed;
    z-index: 2;
    translate: 0 -100%;
  }
</style>
