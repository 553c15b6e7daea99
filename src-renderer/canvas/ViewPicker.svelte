<script lang="ts">
  import Columns from '@lucide/svelte/icons/columns-2';
  import Eye from '@lucide/svelte/icons/eye';
  import Flame from '@lucide/svelte/icons/flame';
  import Grip from '@lucide/svelte/icons/grip';
  import Image from '@lucide/svelte/icons/image';
  import Split from '@lucide/svelte/icons/square-split-horizontal';
  import Button from '../controls/Button.svelte';
  import { choicesOf } from '../controls/choice.ts';
  import Segmented from '../controls/Segmented.svelte';
  import { type ViewMode, viewport } from '../state/viewport.svelte.ts';

  const MODES = choicesOf<ViewMode>({
    split: { label: 'Split', icon: Split, hint: 'Before and after, with a divider to drag (1)' },
    sideBySide: { label: 'Side by side', icon: Columns, hint: 'Before and after, side by side (2)' },
    result: { label: 'Result', icon: Image, hint: 'The result alone (3)' },
    removed: { label: 'Noise', icon: Grip, hint: 'The noise that was removed (4)' },
    gap: { label: 'Gap map', icon: Flame, hint: 'How far each part is from the exact solution (5)' },
  });

  const hold = (held: boolean): void => void (viewport.holdingOriginal = held);
</script>

<div>
  <Segmented label="View" choices={MODES} value={viewport.mode} onchange={(mode) => (viewport.mode = mode)} />
  <Button
    label="Hold for the original"
    title="Hold for the original (B)"
    icon={Eye}
    iconOnly
    look="quiet"
    aria-pressed={viewport.holdingOriginal}
    onpointerdown={() => hold(true)}
    onpointerup={() => hold(false)}
    onpointerleave={() => hold(false)}
    onkeydown={({ key }) => (key === ' ' || key === 'Enter') && hold(true)}
    onkeyup={() => hold(false)}
    onblur={() => hold(false)}
  />
</div>

<style>
  div {
    display: flex;
    gap: var(--space-1);
  }
</style>
