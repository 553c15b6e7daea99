<!-- A typed number. An empty box or "auto" stands for the default; a refused one stays on show with its reason. -->
<script lang="ts">
  import { library } from '../state/library.svelte.ts';
  import FormField from './FormField.svelte';
  import { numberBox } from './number-box.ts';
  import { parseNumber } from './parse-number.ts';

  interface Props {
    label: string;
    hint?: string;
    value: number | 'auto';
    placeholder?: string;
    /** Why it has no effect now. */
    refusal?: string;
    /** Takes the value, or gives the reason for not taking it. */
    accept: (value: number | undefined) => string | undefined;
  }

  let { label, hint, value, placeholder = 'Automatic', refusal, accept }: Props = $props();
  const held = $derived(value === 'auto' ? '' : String(value));
  /** Made anew for another value or another photo, which drops a refused text. */
  let entry = $derived<{ text: string; photo?: number; fault?: string }>({
    text: held,
    photo: library.currentId,
  });

  function submit(text: string): boolean {
    const number = parseNumber(text);
    const unreadable = number === undefined && !/^\s*(auto(matic)?)?\s*$/i.test(text);
    const fault = unreadable ? 'Type a number, or leave it empty.' : accept(number);
    entry = fault ? { text, fault } : { text: held };
    return !fault;
  }

  const box = numberBox({ held: () => held, submit, discard: () => (entry = { text: held }) });
</script>

<FormField {label} hint={refusal ?? hint} fault={refusal ? undefined : entry.fault}>
  {#snippet children(labelling)}
    <input
      {...labelling}
      class="entry figures"
      inputmode="decimal"
      {placeholder}
      disabled={refusal !== undefined}
      aria-invalid={!refusal && entry.fault !== undefined}
      {@attach box}
      {@attach (input) => {
        input.value = entry.text;
        input.setCustomValidity(entry.fault ?? '');
      }}
    />
  {/snippet}
</FormField>
