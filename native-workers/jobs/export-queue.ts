import type { BatchProgress, ExportJob, ExportProgress, JobState } from '../../src-shared/batch.ts';
import { Originals } from '../files/disk/originals.ts';
import { Batch } from './batch.ts';
import { resultOf } from './file-result.ts';
import { Tally, type Outcome } from './tally.ts';

/** Progress within one stage is reported no more often than this. */
const REPORT_MS = 100;

export interface QueueOptions {
  /** Called while a job runs, and once when it ends. */
  onJob?: (id: string, state: JobState) => void;
  onProgress?: (progress: BatchProgress) => void;
  /** Where receipts are kept, so that a job added again after a crash is not done twice. */
  journalFolder?: string;
}

interface Entry {
  job: ExportJob;
  alone: boolean;
  /** Only from when its header is read, so that a waiting job costs next to nothing. */
  controller?: AbortController;
  progress?: ExportProgress;
}

/** Starts jobs in the order given, as many at once as `admission` allows. A job that fails stops no other. */
export class ExportQueue {
  readonly #waiting = new Map<string, Entry>();
  readonly #running = new Map<string, Entry>();
  readonly #originals = new Originals();
  readonly #batches = new Map<string, Batch>();
  #tally = new Tally();
  #paused = false;
  /** The job at the head of the line. One at a time, so that names are given out in order. */
  #starting?: Entry;
  #reportTimer?: NodeJS.Timeout;
  #onIdle: (() => void)[] = [];

  constructor(private readonly options: QueueOptions = {}) {}

  /** To retry or resume a job, add it again. One that is still queued is left as it is. */
  add(jobs: ExportJob[], { alone = false } = {}): void {
    if (this.#isIdle) this.#tally = new Tally();
    for (const job of jobs) {
      this.#originals.add(job.input);
      if (this.#waiting.has(job.id) || this.#running.has(job.id)) continue;
      this.#tally.uncount(job.id);
      this.#waiting.set(job.id, { job, alone });
    }
    this.#advance();
  }

  /** Keeps these files from being replaced, as every job's input is. */
  protect(paths: string[]): void {
    for (const path of paths) this.#originals.add(path);
  }

  /** Photos under way are finished; no other is started. */
  pause(): void {
    this.#paused = true;
    // It keeps its place in the line.
    this.#starting?.controller?.abort();
    this.#advance();
  }

  resume(): void {
    this.#paused = false;
    this.#advance();
  }

  /** A job whose file is already appearing ends as done. */
  cancel(ids = [...this.#waiting.keys(), ...this.#running.keys()]): void {
    for (const id of ids) {
      const entry = this.#running.get(id) ?? this.#waiting.get(id);
      entry?.controller?.abort();
      if (this.#waiting.delete(id)) this.#finish(id, { status: 'cancelled' });
    }
    this.#advance();
  }

  /** Resolves when every job has ended. */
  idle(): Promise<void> {
    return this.#isIdle ? Promise.resolve() : new Promise((resolve) => this.#onIdle.push(resolve));
  }

  get #isIdle(): boolean {
    return this.#waiting.size + this.#running.size === 0;
  }

  #advance(): void {
    const next = this.#waiting.values().next().value;
    if (next && !this.#paused && !this.#starting) void this.#run((this.#starting = next));
    this.#tally.setWorking(this.#running.size > 0 || (next !== undefined && !this.#paused));
    if (!this.#isIdle) {
      this.#reportSoon();
      return;
    }
    this.#batches.clear();
    this.#report();
    for (const resolve of this.#onIdle.splice(0)) resolve();
  }

  async #run(entry: Entry): Promise<void> {
    const { job, alone } = entry;
    const { signal } = (entry.controller = new AbortController());
    let reportedAt = 0;
    const onProgress = (progress: ExportProgress): void => {
      // Stopped in the instant between being given its turn and taking it.
      if (!entry.progress) signal.throwIfAborted();
      const isNewStage = progress.stage !== entry.progress?.stage;
      entry.progress = { ...progress, fraction: Math.max(progress.fraction, entry.progress?.fraction ?? 0) };
      if (this.#starting === entry) {
        this.#starting = undefined;
        this.#waiting.delete(job.id);
        this.#running.set(job.id, entry);
      }
      if (!isNewStage && performance.now() - reportedAt < REPORT_MS) return;
      reportedAt = performance.now();
      this.options.onJob?.(job.id, { status: 'running', ...entry.progress });
      this.#advance();
    };

    let outcome: Outcome;
    try {
      outcome = await (await this.#batchOf(job)).export(job, { alone, signal, onProgress });
    } catch (error) {
      const failure = resultOf(job.input, { status: 'failed', error: (error as Error).message });
      outcome = signal.aborted ? { status: 'cancelled' } : failure;
    }

    if (this.#starting === entry) this.#starting = undefined;
    // A job stopped before its turn was either paused, and waits on, or cancelled, and reported already.
    const listedIn = entry.progress ? this.#running : signal.aborted ? undefined : this.#waiting;
    if (listedIn?.delete(job.id)) this.#finish(job.id, outcome);
    this.#advance();
  }

  async #batchOf({ batch: id }: ExportJob): Promise<Batch> {
    const isQueued = (job: string): boolean => this.#waiting.has(job);
    const batch =
      this.#batches.get(id) ?? (await Batch.open(id, this.#originals, this.options.journalFolder, isQueued));
    this.#batches.set(id, batch);
    return batch;
  }

  #finish(id: string, outcome: Outcome): void {
    this.#tally.count(id, outcome.status);
    this.options.onJob?.(id, outcome);
  }

  #reportSoon(): void {
    this.#reportTimer ??= setTimeout(() => this.#report(), REPORT_MS);
  }

  #report(): void {
    clearTimeout(this.#reportTimer);
    this.#reportTimer = undefined;
    const fractions = [...this.#running.values()].map(({ progress }) => progress?.fraction ?? 0);
    this.options.onProgress?.({
      ...this.#tally.progress(this.#waiting.size, fractions),
      paused: this.#paused,
    });
  }
}
