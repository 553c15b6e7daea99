/** From a photo on disk to the bytes of its result. */
import { stat } from 'node:fs/promises';
import type { ExportProgress } from '../../src-shared/batch.ts';
import { describeGap } from '../../src-shared/certificate.ts';
import { areaOf } from '../../src-shared/region.ts';
import { repairsHotPixels, type Settings } from '../../src-shared/settings.ts';
import { encodePhoto, resultBits } from '../files/encode-photo.ts';
import type { Abortable } from '../files/photo.ts';
import { markFor } from '../files/provenance/fingerprint.ts';
import { readPhoto } from '../files/read-photo.ts';
import { denoiseRaster, type DenoiseOptions } from '../pipeline/denoise.ts';
import { admission, denoisingTurns } from './admission.ts';
import { maskWarnings, readMaskImage } from './mask-image.ts';
import type { Reservation } from './reservation.ts';

/** The share of a typical export's time that has passed when each stage starts. */
const STARTS = { denoising: 0.15, writing: 0.75 };

export interface ProgressOptions extends Abortable {
  /** First called when the photo has its name and its turn. */
  onProgress?: (progress: ExportProgress) => void;
}

/** The file was replaced while it waited for its turn, so the name that was reserved may have the wrong extension. */
export class FormatChanged extends Error {}

/** A limit on threads holds for all the photos under way together. */
const threadsForOne = ({ threads }: Settings): Settings['threads'] =>
  threads === 'auto' ? threads : Math.ceil(threads / admission.underWay);

/** A function of its own, so that nothing holds the input's pixels while the result is encoded. */
async function readAndDenoise(
  { input, info, settings, ...job }: Reservation,
  { signal, onProgress }: ProgressOptions,
) {
  onProgress?.({ stage: 'reading', fraction: 0 });
  const maskImage = job.maskImage === undefined ? undefined : await readMaskImage(job.maskImage, signal);
  const { raster, ...header } = await readPhoto(input, {
    signal,
    keepHotPixels: !repairsHotPixels(settings),
  });
  if (header.info.format !== info.format) throw new FormatChanged();
  header.warnings.push(...maskWarnings(maskImage, header.info));
  const [mark, original] = await Promise.all([markFor({ ...header, raster }), stat(input)]);

  onProgress?.({ stage: 'denoising', fraction: STARTS.denoising });
  const options: DenoiseOptions = {
    signal,
    orientation: header.info.orientation,
    maskImage,
    bits: resultBits(header, settings),
    onProgress({ iteration, gap, fraction: solved }) {
      const fraction = STARTS.denoising + solved * (STARTS.writing - STARTS.denoising);
      onProgress?.({ stage: 'denoising', fraction, iteration, gap });
    },
  };
  const denoised = await denoisingTurns.run({ size: areaOf(raster) }, signal, () =>
    denoiseRaster(raster, { ...settings, threads: threadsForOne(settings) }, options),
  );
  return { header, mark, original, denoised };
}

/** `original` is the input's mode and date, as they were when it was read. */
export async function makeResult(reservation: Reservation, { signal, onProgress }: ProgressOptions) {
  const { settings } = reservation;
  const { header, mark, original, denoised } = await readAndDenoise(reservation, { signal, onProgress });
  const { raster, iterations, gap, converged, target, noise } = denoised;
  onProgress?.({ stage: 'writing', fraction: STARTS.writing, iteration: iterations, gap });
  const encoded = await encodePhoto(header, raster, settings, { signal, mark });
  const unconverged =
    `It did not converge in ${iterations} iterations: the gap is ${gap.toPrecision(2)}, not ` +
    `${target.toPrecision(2)}. The result is ${describeGap(gap)}. Allow more iterations to get closer.`;
  const warnings = [
    ...header.warnings,
    ...denoised.warnings,
    ...(converged ? [] : [unconverged]),
    ...encoded.warnings,
  ];
  return { chunks: encoded.chunks, original, warnings, figures: { iterations, gap, noise } };
}
