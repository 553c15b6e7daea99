/** Exports and batches, in words. */
import type { ExportState, PhotoExport, QueueSummary } from '../../src-shared/desktop.ts';
import { counted, duration, grouped, timeLeft } from '../wording.ts';

const STATE_NAMES: Record<ExportState, string> = {
  waiting: 'Waiting',
  running: 'Exporting',
  done: 'Exported',
  skipped: 'Skipped',
  failed: 'Failed',
  cancelled: 'Cancelled',
};

export function describeExport({ state, warnings }: PhotoExport): {
  kind: ExportState | 'warning';
  name: string;
} {
  return state === 'done' && warnings.length > 0
    ? { kind: 'warning', name: 'Exported with a warning' }
    : { kind: state, name: STATE_NAMES[state] };
}

export function describeBatch({ state, counts, seconds, secondsLeft }: QueueSummary): string {
  const total = Object.values(counts).reduce((sum, count) => sum + count);
  const setbacks = (['failed', 'skipped', 'cancelled'] as const)
    .filter((outcome) => counts[outcome] > 0)
    .map((outcome) => `${grouped(counts[outcome])} ${outcome}`);

  if (state === 'idle') {
    const exported = `Exported ${counted(counts.done, 'photo')} in ${duration(seconds)}`;
    return [counts.done > 0 ? exported : 'Nothing exported', ...setbacks].join(' · ');
  }
  const over = total - counts.waiting - counts.running;
  if (state === 'paused')
    return [`Paused after ${grouped(over)} of ${grouped(total)}`, ...setbacks].join(' · ');
  return [
    total === 1 ? 'Exporting' : `Exporting ${grouped(Math.min(total, over + 1))} of ${grouped(total)}`,
    ...setbacks,
    ...(secondsLeft === undefined ? [] : [timeLeft(secondsLeft)]),
  ].join(' · ');
}
