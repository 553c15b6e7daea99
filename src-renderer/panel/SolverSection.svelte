<script lang="ts">
  import { describeGap, targetGap } from '../../src-shared/certificate.ts';
  import {
    ALGORITHM_NAMES,
    algorithmRefusal,
    isPreconditioned,
    omegaRefusal,
  } from '../../src-shared/refusals.ts';
  import { ALGORITHMS } from '../../src-shared/settings.ts';
  import NumberField from '../controls/NumberField.svelte';
  import Section from '../controls/Section.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import { DEFAULTS, edits } from '../state/edits.svelte.ts';
  import { preview } from '../state/preview.svelte.ts';
  import { shell } from '../state/shell.svelte.ts';
  import { capitalised, scientific } from '../wording.ts';
  import {
    ACCURACY_CHOICES,
    ALGORITHM_HINTS,
    PRECISION_CHOICES,
    PRECONDITIONER_CHOICES,
  } from './solver-words.ts';
  import StepFields from './StepFields.svelte';
  import { acceptSetting } from './typed-setting.ts';

  const {
    model,
    algorithm,
    preconditioner,
    sweeps,
    omega,
    accuracy,
    gap,
    precision,
    maxIterations,
    threads,
  } = $derived(edits.current);

  const NAMES = { auto: 'Automatic', ...ALGORITHM_NAMES };
  const algorithms = $derived(
    (['auto', ...ALGORITHMS] as const).map((value) => {
      const refusal = algorithmRefusal(value, model);
      const label = refusal ? `${NAMES[value]}, needs the Huber model` : NAMES[value];
      return { value, label, refusal, hint: ALGORITHM_HINTS[value] };
    }),
  );
  const refused = $derived(algorithms.filter(({ refusal }) => refusal).map(({ value }) => NAMES[value]));
  const unpreconditioned = $derived(
    isPreconditioned(algorithm) ? undefined : `${NAMES[algorithm]} takes no preconditioner.`,
  );
</script>

<Section
  title="Solver"
  summary="{NAMES[algorithm]} · {gap === 'auto' ? capitalised(accuracy) : scientific(gap)}"
>
  <SelectField
    label="Algorithm"
    choices={algorithms}
    value={algorithm}
    onchange={(algorithm) => edits.change({ algorithm })}
  />
  {#if refused.length > 0}
    <p class="caption">
      {new Intl.ListFormat('en-GB').format(refused)} are off: they need the strongly convex dual that Huber has
      and plain TV lacks.
    </p>
  {/if}
  <SelectField
    label="Preconditioner"
    choices={PRECONDITIONER_CHOICES}
    value={preconditioner}
    refusal={unpreconditioned}
    onchange={(preconditioner) => edits.change({ preconditioner })}
  />
  <NumberField
    label="Sweeps"
    hint="More sweeps mean fewer but slower iterations."
    value={sweeps}
    refusal={unpreconditioned}
    accept={(value) => acceptSetting('sweeps', value, 'Sweeps')}
  />
  <NumberField
    label="Relaxation ω"
    hint="Between 0 and 2; at 1, SSOR is Gauss–Seidel."
    value={omega}
    placeholder={String(DEFAULTS.omega)}
    refusal={unpreconditioned ?? (preconditioner === 'ssor' ? undefined : 'Only SSOR has a relaxation.')}
    accept={(value = DEFAULTS.omega) => omegaRefusal(value) ?? acceptSetting('omega', value, 'ω')}
  />
  <StepFields />
  <SelectField
    label="Accuracy"
    choices={ACCURACY_CHOICES}
    value={gap === 'auto' ? accuracy : ('gap' as const)}
    onchange={(chosen) =>
      edits.change(
        chosen === 'gap'
          ? { gap: Number((preview.status?.target ?? targetGap(edits.current)).toPrecision(1)) }
          : { accuracy: chosen, gap: 'auto' },
      )}
  />
  {#if gap !== 'auto'}
    <NumberField
      label="Gap"
      hint={gap === 0 ? 'Runs until the iteration limit.' : `${capitalised(describeGap(gap))}.`}
      value={gap}
      accept={(value) => acceptSetting('gap', value, 'The gap')}
    />
  {/if}
  <NumberField
    label="Iteration limit"
    hint="A solve that gets here says it did not converge."
    value={maxIterations}
    placeholder={String(DEFAULTS.maxIterations)}
    accept={(value) => acceptSetting('maxIterations', value, 'The limit')}
  />
  <SelectField
    label="Precision"
    choices={PRECISION_CHOICES}
    value={precision}
    onchange={(precision) => edits.change({ precision })}
  />
  <NumberField
    label="Threads"
    hint="Changes the speed, never the result."
    value={threads}
    placeholder="Automatic ({shell.cores})"
    accept={(value) => acceptSetting('threads', value, 'Threads')}
  />
</Section>
