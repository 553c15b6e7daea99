import { once } from 'node:events';
import { basename } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { ExportJob, ExportProgress, FoundPhoto } from '../../src-shared/batch.ts';
import { inside } from '../files/disk/paths.ts';
import { ExportQueue } from '../jobs/export-queue.ts';
import { resultOf } from '../jobs/file-result.ts';
import { progressBar } from './progress-bar.ts';
import type { Report } from './report.ts';
import type { Request } from './request.ts';
import { showStatus } from './terminal.ts';

/** A codec cannot be stopped in mid-photo. After an interruption it gets this long, and is then abandoned. */
const GRACE_MS = 500;

function jobFor(
  { path, subfolder }: FoundPhoto,
  index: number,
  { destination, settings, maskImage }: Request,
): ExportJob {
  const mirrored = destination &&
    'folder' in destination && { folder: inside(destination.folder, subfolder) };
  const place = mirrored || destination;
  return {
    id: String(index),
    batch: 'command line',
    number: index + 1,
    input: path,
    destination: place,
    settings,
    maskImage,
  };
}

/** Exports the photos, with a progress bar, until each has its result or the signal is aborted. */
export async function runBatch(
  photos: FoundPhoto[],
  request: Request,
  report: Report,
  signal: AbortSignal,
): Promise<void> {
  const unfinished = new Map<string, ExportJob>();
  photos.forEach((photo, index) => {
    if (photo.error) report.add(index, resultOf(photo.path, { status: 'failed', error: photo.error }));
    else unfinished.set(String(index), jobFor(photo, index, request));
  });

  const running = new Map<string, ExportProgress & { name: string }>();
  const queue = new ExportQueue({
    onJob(id, state) {
      const job = unfinished.get(id);
      if (!job || state.status === 'waiting' || state.status === 'cancelled') return;
      if (state.status === 'running') return void running.set(id, { ...state, name: basename(job.input) });
      running.delete(id);
      unfinished.delete(id);
      report.add(Number(id), state);
    },
    onProgress(progress) {
      const [oldest] = running.values();
      showStatus(signal.aborted ? '' : progressBar(progress, oldest));
    },
  });

  queue.protect(request.inputs.concat(request.maskImage ?? []));
  queue.add([...unfinished.values()]);
  if (!signal.aborted) await Promise.race([queue.idle(), once(signal, 'abort')]);
  queue.cancel();
  await Promise.race([queue.idle(), sleep(GRACE_MS, undefined, { ref: false })]);
  showStatus('');

  for (const [id, { input }] of unfinished) {
    const error = `${input}: Interrupted before it was written.`;
    report.add(Number(id), resultOf(input, { status: 'failed', error }), { interrupted: true });
  }
  unfinished.clear();
}
