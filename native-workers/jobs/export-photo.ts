/** The one way from a photo on disk to its result on disk, for the window, the command line and the library. */
import { stat } from 'node:fs/promises';
import type { ExportProgress, FileResult } from '../../src-shared/batch.ts';
import { describeGap, targetGap } from '../../src-shared/certificate.ts';
import type { Settings } from '../../src-shared/settings.ts';
import type { OutputNames } from '../files/disk/output-names.ts';
import { encodePhoto, resultBits } from '../files/encode-photo.ts';
import { PhotoError } from '../files/photo-error.ts';
import { markFor } from '../files/provenance/fingerprint.ts';
import { readPhoto } from '../files/read-photo.ts';
import { denoiseRaster } from '../pipeline/denoise.ts';
import { admission } from './admission.ts';
import { resultOf } from './file-result.ts';
import { maskWarnings, readMaskImage } from './mask-image.ts';
import { type Job, type Reservation, withReservation } from './reservation.ts';

/** The share of a typical export's time that has passed when each stage starts. */
const STARTS = { denoising: 0.15, writing: 0.75 };

export interface ExportOptions {
  names: OutputNames;
  /** Run while no other photo does. */
  alone?: boolean;
  signal?: AbortSignal;
  /** First called when the photo has its name and its turn. */
  onProgress?: (progress: ExportProgress) => void;
  /** Awaited just before the output appears under its name. */
  beforePublishing?: (result: FileResult, chunks: Uint8Array[]) => Promise<void>;
}

/** The file was replaced while it waited for its turn, so the name that was reserved may have the wrong extension. */
class FormatChanged extends Error {}

/** A limit on threads holds for all the photos under way together. */
const threadsForOne = ({ threads }: Settings): Settings['threads'] =>
  threads === 'auto' ? threads : Math.ceil(threads / admission.underWay);

/** A function of its own, so that nothing holds the input's pixels while the result is encoded. */
async function readAndDenoise(
  { input, info, settings, ...job }: Reservation,
  { signal, onProgress }: ExportOptions,
) {
  onProgress?.({ stage: 'reading', fraction: 0 });
  const maskImage = job.maskImage === undefined ? undefined : await readMaskImage(job.maskImage, signal);
  const keepHotPixels = settings.hotPixels === 'off' || settings.alpha !== 'auto';
  const { raster, ...header } = await readPhoto(input, { signal, keepHotPixels });
  if (header.info.format !== info.format) throw new FormatChanged();
  const [mark, original] = await Promise.all([markFor({ ...header, raster }), stat(input)]);
  onProgress?.({ stage: 'denoising', fraction: STARTS.denoising });
  const denoised = await denoiseRaster(
    raster,
    { ...settings, threads: threadsForOne(settings) },
    {
      signal,
      orientation: header.info.orientation,
      maskImage,
      bits: resultBits(header, settings),
      onProgress({ iteration, gap, fraction: solved }) {
        const fraction = STARTS.denoising + solved * (STARTS.writing - STARTS.denoising);
        onProgress?.({ stage: 'denoising', fraction, iteration, gap });
      },
    },
  );
  header.warnings.push(...maskWarnings(maskImage, header.info));
  return { header, mark, original, denoised };
}

async function encodeResult(reservation: Reservation, options: ExportOptions) {
  const { settings } = reservation;
  const { header, mark, original, denoised } = await readAndDenoise(reservation, options);
  const { raster, iterations, gap, converged } = denoised;
  options.onProgress?.({ stage: 'writing', fraction: STARTS.writing, iteration: iterations, gap });
  const { chunks, warnings } = await encodePhoto(header, raster, settings, { signal: options.signal, mark });
  const unconverged =
    `It did not converge in ${iterations} iterations: the gap is ${gap.toPrecision(2)}, not ` +
    `${targetGap(settings).toPrecision(2)}. The result is ${describeGap(gap)}. Allow more iterations to get closer.`;
  return {
    chunks,
    original,
    iterations,
    gap,
    warnings: [...header.warnings, ...(converged ? [] : [unconverged]), ...warnings],
  };
}

async function exportTo(reservation: Reservation, options: ExportOptions) {
  const { input, settings, output } = reservation;
  const started = performance.now();
  const { chunks, original, iterations, gap, warnings } = await encodeResult(reservation, options);
  const result = (): FileResult =>
    resultOf(input, {
      output: output.path,
      seconds: Math.round(performance.now() - started) / 1000,
      ...(output.skipped
        ? { status: 'skipped' }
        : { status: 'done', warnings: [...warnings, ...output.warnings], iterations, gap }),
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
  const { input } = job;
  const { names, alone, signal } = options;
  try {
    signal?.throwIfAborted();
    return await withReservation(job, names, async (reservation) => {
      const { info, settings, output } = reservation;
      if (output.skipped) return resultOf(input, { status: 'skipped', output: output.path });
      const lanes = alone ? 1 : settings.threads === 'auto' ? undefined : settings.threads;
      return admission.run({ bytes: info.exportBytes, lanes }, signal, () => exportTo(reservation, options));
    });
  } catch (error) {
    signal?.throwIfAborted();
    if (error instanceof PhotoError && error.cause instanceof FormatChanged) return exportPhoto(job, options);
    throw error;
  }
}
