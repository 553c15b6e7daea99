import { randomUUID } from 'node:crypto';
import { basename, dirname } from 'node:path';
import type { BridgeEvents } from '../../src-shared/bridge.ts';
import type { PhotoExport, PhotoId, QueueSummary } from '../../src-shared/desktop.ts';
import { withJpegForHeic } from '../../src-shared/format-by-name.ts';
import { type ExportSettings, settingsSchema } from '../../src-shared/settings.ts';
import type { Engine } from '../engines/engine.ts';
import type { Library } from '../photos/library.ts';
import type { StoredExport, StoredPhoto } from '../stores/formats.ts';
import type { Profile } from '../stores/profile.ts';
import { ExportList, isUnfinished } from './export-list.ts';
import { ExportRunner } from './export-runner.ts';

const REPORT_MS = 100;

type Job = StoredExport['job'];

interface ExporterOptions {
  journalFolder: string;
  onChange(change: BridgeEvents['queue']): void;
  warn(text: string): void;
}

/** The export queue as the window sees it: by photo, where the engine goes by job. */
export class Exporter {
  readonly #list: ExportList;
  readonly #runner: ExportRunner;
  readonly #changed = new Set<string>();
  #reportDue = false;

  /** Takes up whatever was unfinished when the app last ended. */
  constructor(
    store: Profile['queue'],
    engine: Engine,
    private readonly library: Library,
    private readonly options: ExporterOptions,
  ) {
    this.#list = new ExportList(store);
    this.#runner = new ExportRunner(this.#list, engine, {
      ...options,
      originals: () => library.originals,
      onUpdate: (entry) => this.#report([entry]),
    });
    this.forgetClosed();
    if (this.#list.state === 'running') void this.#runner.feed();
  }

  get summary(): QueueSummary {
    const summary = this.#list.summary();
    return { ...summary, secondsLeft: summary.state === 'running' ? this.#runner.secondsLeft : undefined };
  }

  /** Those of the open photos, then those of photos that were closed while the batch ran. */
  get all(): PhotoExport[] {
    const batch = this.#list.latest.filter(({ earlier }) => !earlier).map(({ job }) => job.input);
    return [...new Set([...this.library.paths, ...batch])].flatMap((path) => this.of(path) ?? []);
  }

  of(path: string): PhotoExport | undefined {
    const entry = this.#list.latestOf(path);
    if (!entry) return undefined;
    const { state, output, error, warnings, earlier } = entry;
    return {
      photo: this.library.stableIdOf(path),
      original: { name: basename(path), folder: dirname(path) },
      inBatch: !earlier,
      fraction: this.#list.fractionOf(entry),
      state,
      output,
      error,
      warnings,
    };
  }

  /** Closed photos leave the summary of a batch that has ended. */
  forgetClosed(): void {
    const retired = this.#list.retire(({ job }) => !this.library.idOf(job.input));
    if (retired.length > 0) this.#report(retired);
  }

  dismissSummary(): void {
    this.#report(this.#list.retire(() => true));
  }

  /** Where `folderFor` gives none, the result goes beside its original. */
  jobsFor(
    ids: PhotoId[],
    output: ExportSettings,
    folderFor: (photo: StoredPhoto) => string | undefined,
  ): Job[] {
    const batch = randomUUID();
    const defaults = settingsSchema.parse({});
    return [...new Set(ids)].map((id, index) => {
      const photo = this.library.get(id);
      const folder = folderFor(photo);
      return {
        id: randomUUID(),
        batch,
        number: index + 1,
        input: photo.path,
        destination: folder ? { folder } : undefined,
        settings: { ...defaults, ...photo.settings, ...withJpegForHeic(photo.path, output) },
      };
    });
  }

  async add(jobs: Job[]): Promise<void> {
    if (jobs.length === 0) return;
    this.#report(this.#list.add(jobs, (path) => this.library.idOf(path) !== undefined));
    await this.#runner.feed();
  }

  setPaused(paused: boolean): void {
    this.#runner.setPaused(paused);
    this.#report([]);
  }

  cancel(ids?: PhotoId[]): void {
    const paths = ids && new Set(ids.map((id) => this.library.pathOf(id)));
    this.#runner.cancel(
      this.#list.all.filter((entry) => isUnfinished(entry) && (paths?.has(entry.job.input) ?? true)),
    );
  }

  /** Only open photos, and with their present settings, since the old ones may be why they failed. */
  async retry(ids?: PhotoId[]): Promise<void> {
    const entries = ids
      ? ids.flatMap((id) => this.#list.latestOf(this.library.pathOf(id)) ?? [])
      : this.#list.all.filter(({ state, earlier }) => state === 'failed' && !earlier);
    const retried = entries.filter((entry) => {
      const id = this.library.idOf(entry.job.input);
      if (!id || (entry.state !== 'failed' && entry.state !== 'cancelled')) return false;
      entry.job.settings = { ...entry.job.settings, ...this.library.get(id).settings };
      this.#list.update(entry, { status: 'waiting' });
      return true;
    });
    this.#report(retried);
    await this.#runner.feed();
  }

  #report(entries: StoredExport[]): void {
    for (const { job } of entries) this.#changed.add(job.input);
    if (this.#reportDue) return;
    this.#reportDue = true;
    setTimeout(() => {
      const changed = [...this.#changed].flatMap((path) => this.of(path) ?? []);
      this.#changed.clear();
      this.#reportDue = false;
      this.options.onChange({ summary: this.summary, changed });
    }, REPORT_MS);
  }
}
