import type { ExportPlan } from '../../src-shared/batch.ts';
import type { Payload } from '../../src-shared/bridge.ts';
import { ask } from '../state/bridge.ts';

/** Asks the engine what an export would do, one question at a time, passing over those that are outdated. */
export class ExportPlanner {
  /** For the first photo and a few others. Empty until the first answer. */
  plans = $state.raw<ExportPlan[]>([]);
  busy = $state(false);
  /** Resolves once `plans` answers the latest question. */
  settled: Promise<void> = Promise.resolve();
  #questions = 0;

  readonly allFail = $derived(this.plans.length > 0 && this.plans.every(({ action }) => action === 'fail'));

  plan(batch: Payload<'planExports'>): void {
    const question = ++this.#questions;
    this.busy = true;
    this.settled = this.settled.then(async () => {
      if (question !== this.#questions) return;
      // Without a plan the export is still allowed, and reports its own faults.
      this.plans = await ask('planExports', batch).catch(() => []);
      this.busy = question !== this.#questions;
    });
  }
}
