<!-- The first file that an export will write, and the other one that most needs attention. -->
<script lang="ts">
  import type { ExportSettings } from '../../src-shared/settings.ts';
  import StateIcon from '../controls/StateIcon.svelte';
  import type { ExportPlanner } from './export-planner.svelte.ts';
  import { type PlanWords, describeMostUrgent, describePlan, describeRest } from './plan-words.ts';

  let { planner, output, photos }: { planner: ExportPlanner; output: ExportSettings; photos: number } =
    $props();

  const { plans } = $derived(planner);
  const other = $derived(describeMostUrgent(plans, output));
</script>

{#snippet file({ kind, name, facts, remark }: PlanWords)}
  <p class="file">
    <StateIcon {kind} /><b class="one-line" title={name}>{name}</b>
    <span class="caption figures">{facts}</span>
  </p>
  {#if remark}<p class="caption under">{remark}</p>{/if}
{/snippet}

<div role="status" aria-label="What will be written" aria-busy={planner.busy}>
  {#if plans.length > 0}
    {@render file(describePlan(plans[0], output))}
    {#if photos > 1}<p class="caption under">{describeRest(plans, output, photos)}</p>{/if}
    {#if other}{@render file(other)}{/if}
  {/if}
</div>

<style>
  div {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-content: center;
    min-height: 3.25rem;
    padding: var(--space-2) var(--space-3);
    border-radius: var(--radius);
    background: var(--surface-sunken);
  }
  .file {
    display: flex;
    align-items: center;
    gap: var(--space-2);
  }
  b {
    flex: 1;
    font-weight: 600;
  }
  .under {
    margin-left: var(--space-5);
    overflow-wrap: anywhere;
  }
</style>
