<!-- The keys that work wherever the focus is, and the state of the menus that list them. -->
<script lang="ts">
  import type { Payload } from '../../src-shared/bridge.ts';
  import { COMMAND_IDS } from '../../src-shared/commands.ts';
  import { steerByKey } from '../canvas/gestures.ts';
  import { ask } from '../state/bridge.ts';
  import { isEnabled, isTicked, runCommand, TEXT_COMMANDS } from '../state/commands.ts';
  import { shell } from '../state/shell.svelte.ts';
  import { viewport } from '../state/viewport.svelte.ts';
  import { controlNeeds, followClicks, isTextBox, releaseClickedControl } from './key-owner.ts';
  import { commandFor, matchesKeys } from './keys.ts';

  /** The physical key that is showing the original. */
  let held: string | undefined;

  $effect(followClicks);

  /** Says whether the key was one of the window's. */
  function act(event: KeyboardEvent, plain: boolean): boolean {
    const mac = shell.platform === 'mac';
    const command = commandFor(event, mac);
    if (command) runCommand(command);
    else if (!plain) return false;
    else if (event.key === '\\' || matchesKeys('B', event, mac)) {
      held = event.code;
      viewport.holdingOriginal = true;
    } else return steerByKey(event);
    return true;
  }

  /** Runs before any control sees the key. */
  function onkeydowncapture(event: KeyboardEvent): void {
    const plain = !event.ctrlKey && !event.metaKey;
    if (plain && (shell.dialog || controlNeeds(event.key))) return;
    const used = act(event, plain && !event.altKey);
    // A spare letter would make a closed list jump to another entry, and Enter would press a clicked button.
    const stray = plain && !event.altKey && (event.key.length === 1 || /^(Enter|Home|End)$/.test(event.key));
    if (!used && !stray) return;
    event.preventDefault();
    event.stopPropagation();
    releaseClickedControl();
  }

  /** The system's own Copy, by key or from the menu, takes the result unless it is about text. */
  function oncopy(): void {
    if (!isTextBox(document.activeElement) && !getSelection()?.toString()) runCommand('copyResult');
  }

  function release(): void {
    held = undefined;
    viewport.holdingOriginal = false;
  }

  // A string, so that the menus hear only of real changes and not of every step of a zoom.
  const menuState = $derived(
    JSON.stringify({
      disabled: COMMAND_IDS.filter((id) => (shell.dialog ? !TEXT_COMMANDS.includes(id) : !isEnabled(id))),
      ticked: COMMAND_IDS.filter(isTicked),
    }),
  );
  $effect(() => void ask('setMenuState', JSON.parse(menuState) as Payload<'setMenuState'>));
</script>

<svelte:window
  {onkeydowncapture}
  {oncopy}
  onkeyup={({ code }) => code === held && release()}
  onblur={release}
/>
