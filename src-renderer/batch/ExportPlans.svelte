<!-- The first file that an export will write, and the first other one that needs attention. -->
<script lang="ts">
  import type { ExportSettings } from '../../src-shared/settings.ts';
  import StateIcon from '../controls/StateIcon.svelte';
  import type { ExportPlanner } from './export-planner.svelte.ts';
  import { tellPlan, tellRest } from './plan-words.ts';

  let { planner, output, photos }: { planner: ExportPlanner; output: ExportSettings; photos: number } =
    $props();

  const told = $derived(planner.plans.map((plan) => tellPlan(plan, output)));
  const other = $derived(told.slice(1).find(({ kind }) => kind !== 'done' && kind !== told[0].kind));
</script>

{#snippet file({ kind, name, facts, remark }: (typeof told)[number])}
  <p class="file">
    <StateIcon {kind} /><b class="one-line" title={name}>{name}</b>
    <span class="caption figures">{facts}</span>
  </p>
  {#if remark}<p class="caption under">{remark}</p>{/if}
{/snippet}

<div role="status" aria-label="What will be written" aria-busy={planner.busy}>
  {#if told.length > 0}
    {@render file(told[0])}
    {#if photos > 1}<p class="caption under">{tellRest(planner.plans, output, photos)}</p>{/if}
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
