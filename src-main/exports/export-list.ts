import type { JobState } from '../../src-shared/batch.ts';
import { EXPORT_STATES, type ExportState, type QueueSummary } from '../../src-shared/desktop.ts';
import type { StoredExport } from '../stores/formats.ts';
import type { Profile } from '../stores/profile.ts';

/** A long list is written less often. After a crash, the engine's receipts make up for what it lacks. */
const SAVE_MS_PER_EXPORT = 4;

export const isUnfinished = ({ state }: StoredExport): boolean => state === 'waiting' || state === 'running';

/** The record of exports, which outlives both the engine and the app. */
export class ExportList {
  readonly #byId = new Map<string, StoredExport>();
  /** By input path. */
  readonly #latest = new Map<string, StoredExport>();
  readonly #fractions = new Map<StoredExport, number>();
  #unfinished = 0;
  /** When the clock was last read, if it is running. */
  #tickedAt?: number;

  constructor(private readonly store: Profile['queue']) {
    for (const entry of this.all) if (entry.state === 'running') entry.state = 'waiting';
    this.#index();
  }

  get all(): StoredExport[] {
    return this.store.value.exports;
  }

  get latest(): StoredExport[] {
    return [...this.#latest.values()];
  }

  get state(): QueueSummary['state'] {
    if (this.#unfinished === 0) return 'idle';
    return this.store.value.paused ? 'paused' : 'running';
  }

  byId(id: string): StoredExport | undefined {
    return this.#byId.get(id);
  }

  latestOf(input: string): StoredExport | undefined {
    return this.#latest.get(input);
  }

  fractionOf(entry: StoredExport): number {
    return isUnfinished(entry) ? (this.#fractions.get(entry) ?? 0) : Number(entry.state !== 'cancelled');
  }

  /** Adds jobs to the running batch, or begins a new one. Earlier exports are then kept only for open photos. */
  add(jobs: StoredExport['job'][], isOpen: (input: string) => boolean): StoredExport[] {
    if (this.state === 'idle') {
      const inputs = new Set(jobs.map(({ input }) => input));
      const kept = this.latest.filter(({ job }) => isOpen(job.input) && !inputs.has(job.input));
      for (const entry of kept) entry.earlier = true;
      Object.assign(this.store.value, { exports: kept, seconds: 0 });
    }
    const added = jobs.map((job): StoredExport => ({ job, state: 'waiting', warnings: [], earlier: false }));
    this.store.value.exports = [...this.all, ...added];
    this.#index();
    return added;
  }

  update(entry: StoredExport, update: JobState): void {
    this.#unfinished -= Number(isUnfinished(entry));
    const result = 'input' in update ? update : undefined;
    entry.state = update.status;
    entry.output = result?.output ?? undefined;
    entry.error = result?.error ?? undefined;
    entry.warnings = result?.warnings ?? [];
    entry.earlier = false;
    this.#unfinished += Number(isUnfinished(entry));
    if (update.status === 'running') return void this.#fractions.set(entry, update.fraction);
    this.#fractions.delete(entry);
    this.#tick();
    if (this.state === 'idle' || update.status === 'cancelled') void this.store.save();
    else this.store.saveSoon(SAVE_MS_PER_EXPORT * this.all.length);
  }

  /** Takes exports out of a batch that has ended. Returns those that were in it. */
  retire(isOver: (entry: StoredExport) => boolean): StoredExport[] {
    const retired = this.state === 'idle' ? this.all.filter((entry) => !entry.earlier && isOver(entry)) : [];
    for (const entry of retired) entry.earlier = true;
    if (retired.length > 0) void this.store.save();
    return retired;
  }

  setPaused(paused: boolean): void {
    this.store.value.paused = paused;
    this.#tick();
    void this.store.save();
  }

  save(): Promise<boolean> {
    return this.store.save();
  }

  summary(): QueueSummary {
    this.#tick();
    const counts = Object.fromEntries(EXPORT_STATES.map((state) => [state, 0])) as Record<
      ExportState,
      number
    >;
    let [work, total] = [0, 0];
    for (const entry of this.all) {
      if (entry.earlier) continue;
      counts[entry.state]++;
      work += this.fractionOf(entry);
      total += Number(entry.state !== 'cancelled');
    }
    return { state: this.state, counts, fraction: total && work / total, seconds: this.store.value.seconds };
  }

  #index(): void {
    this.#byId.clear();
    this.#latest.clear();
    for (const entry of this.all) {
      this.#byId.set(entry.job.id, entry);
      this.#latest.set(entry.job.input, entry);
    }
    this.#unfinished = this.all.filter(isUnfinished).length;
    this.#tick();
  }

  #tick(): void {
    const now = performance.now();
    if (this.#tickedAt !== undefined) this.store.value.seconds += (now - this.#tickedAt) / 1000;
    this.#tickedAt = this.state === 'running' ? now : undefined;
    if (this.state === 'idle') this.store.value.paused = false;
  }
}
