/** The export queue, as the main process reports it. */
import { SvelteMap, SvelteSet } from 'svelte/reactivity';
import type { PhotoExport, PhotoId, QueueSummary } from '../../src-shared/desktop.ts';
import type { ExportSettings } from '../../src-shared/settings.ts';
import { ask } from './bridge.ts';
import { edits } from './edits.svelte.ts';
import { library } from './library.svelte.ts';
import { shell } from './shell.svelte.ts';

export type ExportScope = 'current' | 'selected' | 'all';

class Exporting {
  /** What the export dialog offers. */
  scope = $state<ExportScope>('current');
  folder = $state<string>();
  /** Absent before the first export, and once the closing summary is dismissed. */
  batch = $state.raw<QueueSummary>();
  readonly byPhoto = new SvelteMap<PhotoId, PhotoExport>();
  /** The photos of the latest batch. */
  #members = new SvelteSet<PhotoId>();

  readonly outcomes = $derived([...this.#members].flatMap((photo) => this.byPhoto.get(photo) ?? []));
  readonly canRetry = $derived(
    this.outcomes.some(({ photo, state }) => state === 'failed' && library.byId.has(photo)),
  );
  readonly destination = $derived(this.folder ? shell.preferences.destination : 'beside');

  report(summary: QueueSummary, changed: PhotoExport[]): void {
    this.batch = Object.values(summary.counts).some(Boolean) ? summary : undefined;
    for (const photoExport of changed) {
      this.byPhoto.set(photoExport.photo, photoExport);
      if (photoExport.inBatch) this.#members.add(photoExport.photo);
      else this.#members.delete(photoExport.photo);
    }
  }

  /** Puts the closing summary away. */
  dismiss(): void {
    this.batch = undefined;
    this.#members.clear();
    void ask('dismissExports');
  }

  offer(scope: ExportScope): void {
    this.scope = scope;
    shell.dialog = 'export';
  }

  async chooseFolder(): Promise<void> {
    const folder = await ask('chooseExportFolder');
    if (folder === undefined) return;
    this.folder = folder;
    shell.prefer({ destination: 'folder' });
  }

  async start(photos: PhotoId[], output: ExportSettings): Promise<void> {
    edits.commit();
    if (!this.batch || this.batch.state === 'idle') this.dismiss();
    await ask('exportPhotos', { photos, output, destination: this.destination });
  }
}

export const exporting = new Exporting();
