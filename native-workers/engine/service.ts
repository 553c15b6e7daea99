import { findPhotos } from '../files/disk/find-photos.ts';
import { thumbnail } from '../files/display/thumbnail.ts';
import { ExportQueue } from '../jobs/export-queue.ts';
import { planExports } from '../jobs/plan-exports.ts';
import { packedPictureOf } from '../jobs/preview/pictures.ts';
import { PreviewSession } from '../jobs/preview/preview-session.ts';
import { resultAsPng } from '../jobs/result-as-png.ts';
import { kernelNotice } from '../kernels/addon.ts';
import type { Send, Service } from './serve.ts';

/** Joins the engine's calls to the jobs that do them. `finish` cancels the exports and lets them tidy up. */
export function engineService(send: Send): { service: Service; finish: () => Promise<void> } {
  const session = new PreviewSession({
    onStatus: (payload) => send({ event: 'previewStatus', payload }),
    onComparison: (payload) => send({ event: 'comparison', payload }),
  });
  let queue: ExportQueue | undefined;

  const service: Service = {
    kernelNotice,
    findPhotos,
    thumbnail,
    resultAsPng,

    loadPhoto: (path) => session.load(path),
    unloadPhoto: (path) => session.unload(path),
    preview: (path, request) => session.preview(path, request),
    cancelPreview: () => session.cancelPreview(),
    nextFrame: () => session.frames.next(packedPictureOf),
    previewPatch: (path, request) => session.patch(path, request),
    measureNoise: (path, region) => session.measureNoise(path, region),
    compareSolvers: (path, request) => session.compare(path, request),
    cancelComparison: () => session.cancelComparison(),

    planExports,
    addExports(jobs, { alone, journalFolder, protect }) {
      queue ??= new ExportQueue({
        journalFolder,
        onJob: (id, state) => send({ event: 'job', payload: { id, state } }),
        onProgress: (payload) => send({ event: 'batch', payload }),
      });
      queue.protect(protect);
      queue.add(jobs, { alone });
    },
    pauseExports: () => queue?.pause(),
    resumeExports: () => queue?.resume(),
    cancelExports: (ids) => queue?.cancel(ids),
  };

  async function finish() {
    queue?.cancel();
    await queue?.idle();
  }
  return { service, finish };
}
