import { stat } from 'node:fs/promises';
import type { ComparisonRequest, PatchRequest, PreviewRequest } from '../../../src-shared/engine-messages.ts';
import { stampOf } from '../../../src-shared/file-stamp.ts';
import { uprightSize } from '../../../src-shared/photo-info.ts';
import {
  failedPreview,
  type MeasuredNoise,
  type Patch,
  type PhotoDetails,
  type PreviewStatus,
  type SolverRun,
} from '../../../src-shared/preview.ts';
import type { Region } from '../../../src-shared/region.ts';
import { repairsHotPixels } from '../../../src-shared/settings.ts';
import { readPhoto } from '../../files/read-photo.ts';
import { noiseInRegion } from '../../pipeline/noise/measure-noise.ts';
import { compareSolvers } from './compare-solvers.ts';
import { Frames } from './frames.ts';
import { LivePreview } from './live-preview.ts';
import { storedRegion } from './orientation.ts';
import { patchOf } from './patch.ts';
import { detailsOf } from './photo-details.ts';
import { buffersFor } from './preview-buffers.ts';
import { within } from './regions.ts';

interface Current {
  path: string;
  /** A camera RAW's are repaired as it is decoded, so changing this means decoding it again. */
  keepHotPixels: boolean;
  abort: AbortController;
  loading: Promise<LivePreview>;
  preview?: LivePreview;
  /** Tells whether the file has changed since it was read. */
  stamp: Promise<string>;
}

interface SessionWatcher {
  onStatus: (status: PreviewStatus) => void;
  onComparison: (runs: SolverRun[]) => void;
}

const readStamp = async (path: string) => stampOf(await stat(path).catch(() => undefined));

/** Holds the one photo that the window is showing, decoded, for its preview and for comparing solvers. */
export class PreviewSession {
  readonly frames = new Frames();
  #current?: Current;
  /** One decode at a time, so that leafing through photos cannot pile them up in memory. */
  #decoding: Promise<unknown> = Promise.resolve();
  #comparison?: AbortController;
  #latestRequest?: PreviewRequest;

  constructor(private readonly watcher: SessionWatcher) {}

  async load(path: string): Promise<PhotoDetails> {
    const held = this.#current;
    if (held?.path === path) {
      held.preview?.close();
      const changed = (await held.stamp) !== (await readStamp(path));
      if (held !== this.#current && this.#current) throw new Error('Another photo was opened.');
      if (changed) this.unload(path);
    }
    const current = this.#open(path);
    const { photo, profile } = (await current.loading).buffers;
    return detailsOf(photo, profile);
  }

  unload(path: string): void {
    if (this.#current?.path !== path) return;
    this.#current.abort.abort(new Error('Another photo was opened.'));
    this.#current.preview?.close();
    this.#current = undefined;
    this.cancelComparison();
  }

  /** A fault is reported as a status, like one that comes up later in the solve. */
  async preview(path: string, request: PreviewRequest): Promise<void> {
    this.#latestRequest = request;
    const keepHotPixels = !repairsHotPixels(request.settings);
    const current = this.#open(path, keepHotPixels);
    const { loading, abort } = current;
    try {
      const preview = await loading;
      if (abort.signal.aborted || request !== this.#latestRequest) return;
      if (preview.buffers.photo.metadata.render && current.keepHotPixels !== keepHotPixels) {
        this.unload(path);
        await this.preview(path, request);
      } else preview.show(request);
    } catch (error) {
      if (!abort.signal.aborted) this.watcher.onStatus(failedPreview(request, (error as Error).message));
    }
  }

  /** Opens nothing: a request that trails behind the preview must not bring back the photo before. */
  async patch(path: string, request: PatchRequest): Promise<Patch | undefined> {
    const preview = this.#current?.path === path ? await this.#current.loading : undefined;
    return preview && patchOf(preview.buffers, request, preview.hasSettledOn(request.settings));
  }

  async measureNoise(path: string, region: Region): Promise<MeasuredNoise> {
    const { raster, info } = (await this.#open(path).loading).buffers.photo;
    return noiseInRegion(raster, storedRegion(within(region, uprightSize(info)), info));
  }

  cancelPreview(): void {
    this.#current?.loading.then(
      (preview) => preview.cancel(),
      () => {},
    );
  }

  async compare(path: string, request: ComparisonRequest): Promise<SolverRun[]> {
    const { loading } = this.#open(path);
    this.cancelComparison();
    const comparison = (this.#comparison = new AbortController());
    const preview = await loading;
    return preview.suspended(() =>
      compareSolvers(preview.buffers, request, {
        signal: comparison.signal,
        onChange: (runs) => comparison === this.#comparison && this.watcher.onComparison(runs),
      }),
    );
  }

  cancelComparison(): void {
    this.#comparison?.abort();
  }

  #open(path: string, keepHotPixels = false): Current {
    if (this.#current?.path === path) return this.#current;
    if (this.#current) this.unload(this.#current.path);
    const abort = new AbortController();
    const { signal } = abort;
    const loading = this.#decoding.then(async () => {
      signal.throwIfAborted();
      const photo = await readPhoto(path, { signal, keepHotPixels });
      signal.throwIfAborted();
      return (current.preview = new LivePreview(buffersFor(photo), this.frames, this.watcher.onStatus));
    });
    const current: Current = { path, keepHotPixels, abort, loading, stamp: readStamp(path) };
    this.#decoding = loading.then(
      () => {},
      () => {
        if (this.#current === current) this.#current = undefined;
      },
    );
    return (this.#current = current);
  }
}
