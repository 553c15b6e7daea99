<script lang="ts">
  import { clamp } from '../canvas/camera.ts';
  import { numberBox } from './number-box.ts';
  import { parseNumber } from './parse-number.ts';
  import { placeOf, rounded, type SliderRange, valueAt } from './slider-scale.ts';

  interface Props extends SliderRange {
    label: string;
    hint: string;
    value: number;
    /** As a screen reader says it after the number. */
    unit?: string;
    /** Why it has no effect now. */
    refusal?: string;
    /** Called all through a drag. */
    oninput: (value: number) => void;
    /** Called when the drag ends or the key is let go. Calls with the same `gesture` are one step to undo. */
    oncommit?: (gesture?: object) => void;
  }

  let { label, hint, value, unit = '%', refusal, oninput, oncommit, ...range }: Props = $props();
  const id = $props.id();
  let knob: HTMLInputElement;
  const { min, max, initial, decimals = 0 } = $derived(range);
  const disabled = $derived(refusal !== undefined);
  const shown = $derived(value.toFixed(decimals));
  /** The presses of a double-click share one, so that the jump of the first is no step of its own. */
  let clicks: object | undefined;

  const move = (to: number): void => oninput(clamp(rounded(to, range), min, max));

  function set(to: number, gesture?: object): void {
    move(to);
    oncommit?.(gesture);
  }

  const box = numberBox({
    held: () => shown,
    submit(text) {
      const typed = /^\s*auto/i.test(text) ? initial : parseNumber(text.replace(/%|px|ev/i, ''));
      if (typed !== undefined) set(typed);
      return true;
    },
    leave: () => knob.focus(),
  });

  function nudge(event: KeyboardEvent): void {
    clicks = undefined;
    const sideways = event.currentTarget === knob;
    const up = event.key === 'ArrowUp' || (sideways && event.key === 'ArrowRight');
    const down = event.key === 'ArrowDown' || (sideways && event.key === 'ArrowLeft');
    if (sideways && (event.key === 'Delete' || event.key === 'Backspace')) set(initial);
    if (!up && !down) return;
    event.preventDefault();
    move(value + ((up ? 1 : -1) * (event.shiftKey ? 10 : 1)) / 10 ** decimals);
  }
</script>

<div class="slider" class:disabled title={refusal ?? `${hint} Double-click to reset.`}>
  <label for={id} ondblclick={() => disabled || set(initial)}>{label}</label>
  {#if refusal}
    <span class="caption">{refusal}</span>
  {:else}
    <input
      class="typed figures"
      class:changed={value !== initial}
      inputmode="decimal"
      aria-label="{label} value"
      {@attach box}
      {@attach (input) => void (input.value = shown)}
      onkeydown={nudge}
      onkeyup={() => oncommit?.()}
    />
  {/if}
  <div class="track" style:--share={placeOf(value, range)} style:--initial={placeOf(initial, range)}>
    <input
      {id}
      bind:this={knob}
      type="range"
      min="0"
      max="1"
      step="any"
      value={placeOf(value, range)}
      aria-valuetext="{shown}{unit}"
      aria-describedby="{id}-hint"
      {disabled}
      oninput={({ currentTarget }) => oninput(valueAt(currentTarget.valueAsNumber, range))}
      onmousedown={({ detail }) => detail < 2 && (clicks = {})}
      ontouchstart={() => (clicks = undefined)}
      onchange={() => oncommit?.(clicks)}
      onpointerup={() => oncommit?.(clicks)}
      onkeydown={nudge}
      onkeyup={() => oncommit?.()}
      ondblclick={() => set(initial, clicks)}
    />
  </div>
  <p id="{id}-hint" hidden>{hint}</p>
</div>

<style>
  .slider {
    --knob-size: 0.875rem;
    display: grid;
    grid-template: 'label track value' minmax(1.375rem, auto) / 5rem minmax(0, 1fr) auto;
    align-items: center;
    gap: var(--space-1);
  }
  .disabled label {
    color: var(--text-muted);
  }
  .typed {
    width: 2.25rem;
    margin-right: calc(-1 * var(--space-1));
    padding: 0 var(--space-1);
    border-radius: var(--radius-small);
    color: var(--text-muted);
    text-align: right;
  }
  .typed.changed {
    color: var(--text);
  }
  .typed:hover,
  .typed:focus {
    background: var(--surface-sunken);
    color: var(--text);
  }
  .track {
    --travel: calc(100% - var(--knob-size));
    --filled: calc(var(--knob-size) / 2 + var(--share) * var(--travel));
    position: relative;
    display: flex;
    grid-area: track;
    align-items: center;
    height: 100%;
  }
  /* The notch that marks the automatic value. */
  .track::before {
    content: '';
    position: absolute;
    left: calc(var(--knob-size) / 2 + var(--initial) * var(--travel) - 1px);
    width: 2px;
    height: 0.5625rem;
    border-radius: 1px;
    background: var(--line-strong);
  }
  [type='range'] {
    position: relative;
    width: 100%;
    height: 100%;
    outline: 0;
    appearance: none;
  }
  [type='range']::-webkit-slider-runnable-track {
    height: 0.1875rem;
    border-radius: var(--radius);
    background: linear-gradient(to right, var(--text-muted) var(--filled), var(--line-strong) 0);
  }
  [type='range']::-webkit-slider-thumb {
    width: var(--knob-size);
    height: var(--knob-size);
    margin-top: calc((0.1875rem - var(--knob-size)) / 2);
    border-radius: 50%;
    background: var(--knob);
    box-shadow: var(--shadow-small);
    appearance: none;
  }
  [type='range']:is(:hover, :focus-visible):enabled::-webkit-slider-runnable-track {
    background: linear-gradient(to right, var(--accent) var(--filled), var(--line-strong) 0);
  }
  [type='range']:focus-visible::-webkit-slider-thumb {
    outline: 2px solid var(--accent);
    outline-offset: 1px;
  }
  .disabled .track {
    opacity: 0.35;
  }
</style>
