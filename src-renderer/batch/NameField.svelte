<!-- The pattern for output names. -->
<script lang="ts">
  import Braces from '@lucide/svelte/icons/braces';
  import { NAME_FIELDS, patternFault } from '../../src-shared/name-pattern.ts';
  import FormField from '../controls/FormField.svelte';
  import Menu from '../controls/Menu.svelte';
  import { capitalised } from '../wording.ts';

  let { pattern = $bindable() }: { pattern: string } = $props();

  let text = $state(pattern === 'auto' ? '' : pattern);
  let input: HTMLInputElement;
  const fault = $derived(patternFault(pattern));

  function type(typed: string): void {
    text = typed;
    pattern = typed || 'auto';
  }

  function insert(field: string): void {
    input.focus();
    input.setRangeText(`{${field}}`, input.selectionStart ?? 0, input.selectionEnd ?? 0, 'end');
    type(input.value);
  }
</script>

<FormField label="Name" fault={fault && `${capitalised(fault)}.`}>
  {#snippet children(labelling)}
    <input
      {...labelling}
      bind:this={input}
      bind:value={() => text, type}
      class="entry"
      spellcheck="false"
      placeholder="Automatic"
      aria-invalid={!!fault}
    />
    <Menu
      label="Insert a field"
      icon={Braces}
      items={Object.entries(NAME_FIELDS).map(([field, meaning]) => ({
        label: `{${field}}: ${meaning}`,
        run: () => insert(field),
      }))}
    />
  {/snippet}
</FormField>
