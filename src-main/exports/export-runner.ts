import type { JobState } from '../../src-shared/batch.ts';
import type { Engine, EngineCrash } from '../engines/engine.ts';
import type { StoredExport } from '../stores/formats.ts';
import { type ExportList, isUnfinished } from './export-list.ts';

interface RunnerOptions {
  /** Where the engine keeps the receipts that stop a resumed job from being done twice. */
  journalFolder: string;
  /** Files that no export may replace. */
  originals(): string[];
  onUpdate(entry: StoredExport): void;
  warn(text: string): void;
}

/** Hands waiting exports to the export engine, and decides what becomes of them when it dies. */
export class ExportRunner {
  secondsLeft?: number;
  /** What the present engine has been given and has not finished. */
  readonly #given = new Set<StoredExport>();
  /** Exports that may have crashed an engine. Each runs alone, so that a second crash is its own. */
  readonly #suspects = new WeakSet<StoredExport>();
  #failedToStart = false;

  constructor(
    private readonly list: ExportList,
    private readonly engine: Engine,
    private readonly options: RunnerOptions,
  ) {
    engine.on('job', ({ id, state }) => {
      const entry = list.byId(id);
      if (entry && this.#given.has(entry)) this.#update(entry, state);
    });
    engine.on('batch', ({ secondsLeft }) => (this.secondsLeft = secondsLeft ?? undefined));
    engine.on('crashed', (crash) => this.#recover(crash));
  }

  /** A job's id must be on disk before its file can be, or a resumed batch would not know the file as its own. */
  async feed(): Promise<void> {
    const stored = new Set(this.list.all);
    await this.list.save();
    if (this.list.state !== 'running') return;
    const fresh = [...stored].filter((entry) => entry.state === 'waiting' && !this.#given.has(entry));
    const { journalFolder } = this.options;
    const protect = [...this.options.originals(), ...this.list.all.map(({ job }) => job.input)];
    for (const alone of [true, false]) {
      const jobs = fresh.filter((entry) => this.#suspects.has(entry) === alone).map(({ job }) => job);
      if (jobs.length > 0) this.engine.send('addExports', jobs, { alone, journalFolder, protect });
    }
    for (const entry of fresh) this.#given.add(entry);
  }

  setPaused(paused: boolean): void {
    this.list.setPaused(paused);
    if (this.#given.size > 0) this.engine.send(paused ? 'pauseExports' : 'resumeExports');
    if (!paused) void this.feed();
  }

  cancel(entries: StoredExport[]): void {
    const given = entries.filter((entry) => this.#given.has(entry)).map(({ job }) => job.id);
    if (given.length > 0) this.engine.send('cancelExports', given);
    for (const entry of entries) {
      if (isUnfinished(entry) && !this.#given.has(entry)) this.#update(entry, { status: 'cancelled' });
    }
  }

  #update(entry: StoredExport, state: JobState): void {
    this.list.update(entry, state);
    this.options.onUpdate(entry);
    if (isUnfinished(entry) || !this.#given.delete(entry) || this.#given.size > 0) return;
    this.secondsLeft = undefined;
    this.#failedToStart = false;
    void this.engine.stop();
  }

  #recover({ message, how, hadStarted }: EngineCrash): void {
    const given = [...this.#given];
    const running = given.filter(({ state }) => state === 'running');
    this.#given.clear();

    // With nothing running, the first in line was having its header read.
    const suspects = running.length > 0 ? running : given.slice(0, Number(hadStarted));
    const cannotStart = !hadStarted && this.#failedToStart;
    const failed = cannotStart
      ? given
      : suspects.filter((entry) => running.length === 1 || this.#suspects.has(entry));
    this.#failedToStart = !hadStarted && !cannotStart;
    for (const entry of suspects) {
      this.#suspects.add(entry);
      this.#update(entry, { status: 'waiting' });
    }
    for (const entry of failed) {
      const { input } = entry.job;
      const nothing = { output: null, warnings: [], iterations: null, gap: null, noise: null, seconds: 0 };
      this.#update(entry, { ...nothing, input, status: 'failed', error: `${input}: ${message}` });
    }
    if (hadStarted && failed.length === 0) {
      this.options.warn(
        `The engine stopped unexpectedly (${how}). It was restarted, and the export goes on.`,
      );
    }
    void this.feed();
  }
}
