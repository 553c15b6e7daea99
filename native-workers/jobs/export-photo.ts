/** The one way from a photo on disk to its result on disk, for the window, the command line and the library. */
import type { FileResult } from '../../src-shared/batch.ts';
import type { OutputNames } from '../files/disk/output-names.ts';
import { PhotoError } from '../files/photo-error.ts';
import { admission } from './admission.ts';
import { resultOf } from './file-result.ts';
import { FormatChanged, makeResult, type ProgressOptions } from './make-result.ts';
import { type Job, type Reservation, withReservation } from './reservation.ts';

export interface ExportOptions extends ProgressOptions {
  names: OutputNames;
  /** Run while no other photo does. */
  alone?: boolean;
  /** Awaited just before the output appears under its name. */
  beforePublishing?: (result: FileResult, chunks: Uint8Array[]) => Promise<void>;
}

async function exportTo(reservation: Reservation, options: ExportOptions): Promise<FileResult> {
  const { input, settings, output } = reservation;
  const started = performance.now();
  const { chunks, original, warnings, figures } = await makeResult(reservation, options);
  const result = (): FileResult =>
    resultOf(input, {
      output: output.path,
      seconds: Math.round(performance.now() - started) / 1000,
      ...(output.skipped
        ? { status: 'skipped' }
        : { status: 'done', warnings: [...warnings, ...output.warnings], ...figures }),
    });
  const { signal, beforePublishing } = options;
  await output.write(chunks, {
    signal,
    noMoreOpenThan: original,
    date: settings.fileDate === 'original' ? original.mtime : undefined,
    beforePublishing: async () => beforePublishing?.(result(), chunks),
  });
  return result();
}

/** Rejects with a PhotoError, or with the signal's reason. Either way nothing has been written. */
export async function exportPhoto(job: Job, options: ExportOptions): Promise<FileResult> {
  const { names, alone, signal } = options;
  try {
    signal?.throwIfAborted();
    return await withReservation(job, names, async (reservation) => {
      const { input, info, settings, output } = reservation;
      if (output.skipped) return resultOf(input, { status: 'skipped', output: output.path });
      const lanes = alone ? 1 : settings.threads === 'auto' ? undefined : settings.threads;
      return admission.run({ size: info.exportBytes, lanes }, signal, () => exportTo(reservation, options));
    });
  } catch (error) {
    signal?.throwIfAborted();
    if (error instanceof PhotoError && error.cause instanceof FormatChanged) return exportPhoto(job, options);
    throw error;
  }
}
