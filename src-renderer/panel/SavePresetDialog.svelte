<script lang="ts">
  import { presetNameSchema } from '../../src-shared/desktop.ts';
  import Button from '../controls/Button.svelte';
  import Dialog from '../controls/Dialog.svelte';
  import FormField from '../controls/FormField.svelte';
  import { presets } from '../state/presets.svelte.ts';

  let typed = $state('');
  const name = $derived(typed.trim());
  const namesake = $derived(presets.all.find((preset) => preset.name.toLowerCase() === name.toLowerCase()));
</script>

<Dialog title="Save as a preset" width="27rem" onsubmit={() => void presets.save(namesake?.name ?? name)}>
  <FormField
    label="Name"
    hint="Strengths follow each photo’s own noise, so one preset suits a mixed batch."
    fault={namesake?.builtIn ? 'A built-in preset has that name. Choose another.' : undefined}
  >
    {#snippet children(labelling)}
      <input
        {...labelling}
        class="entry"
        maxlength={presetNameSchema.maxLength}
        data-first-focus
        bind:value={typed}
      />
    {/snippet}
  </FormField>
  {#snippet footer(close)}
    <Button label="Cancel" onclick={close} />
    <Button
      label={namesake ? 'Replace' : 'Save'}
      type="submit"
      look="primary"
      disabled={!name || namesake?.builtIn}
    />
  {/snippet}
</Dialog>
