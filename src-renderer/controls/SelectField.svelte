<script lang="ts" generics="const Value">
  import type { Choice } from './choice.ts';
  import FormField from './FormField.svelte';
  import Select from './Select.svelte';

  interface Props {
    label: string;
    choices: Choice<Value>[];
    value: Value;
    /** In place of the chosen one's own. */
    hint?: string;
    /** Why it has no effect now. */
    refusal?: string;
    onchange: (value: Value) => void;
  }

  let { label, choices, value, hint, refusal, onchange }: Props = $props();
  const chosen = $derived(choices.find((choice) => choice.value === value));
</script>

<FormField {label} hint={refusal ?? hint ?? chosen?.hint}>
  {#snippet children(labelling)}
    <Select {...labelling} {choices} {value} {onchange} disabled={refusal !== undefined} />
  {/snippet}
</FormField>
