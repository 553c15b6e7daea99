<script lang="ts">
  interface Props {
    label: string;
    hint: string;
    on: boolean;
    /** Why it has no effect now. */
    refusal?: string;
    onchange: (on: boolean) => void;
  }

  let { label, hint, on, refusal, onchange }: Props = $props();
  const id = $props.id();
</script>

<div title={hint}>
  <label for={id} class:muted={refusal}>{label}</label>
  <span id="{id}-hint" class="caption" hidden={!refusal}>{refusal ?? hint}</span>
  <input
    {id}
    type="checkbox"
    role="switch"
    aria-describedby="{id}-hint"
    disabled={refusal !== undefined}
    bind:checked={() => on, onchange}
  />
</div>

<style>
  div {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    height: 1.5rem;
  }
  label {
    flex: 1;
    white-space: nowrap;
  }
  input {
    display: flex;
    flex: none;
    width: 1.75rem;
    height: 1rem;
    padding: 2px;
    border-radius: 0.5rem;
    background: var(--line-strong);
    appearance: none;
    transition: background-color var(--quick);
  }
  input::before {
    content: '';
    width: 0.75rem;
    border-radius: 50%;
    background: var(--knob);
    transition: translate var(--quick);
  }
  input:checked {
    background: var(--accent-fill);
  }
  input:checked::before {
    translate: 0.75rem;
  }
  input:disabled {
    opacity: 0.35;
  }
</style>
