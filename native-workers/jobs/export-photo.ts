/** The one way from a photo on disk to its result on disk, for the window, the command line and the library. */
import type { ExportJob, ExportProgress, FileResult } from '../../src-shared/batch.ts';
import { describeGap, targetGap } from '../../src-shared/certificate.ts';
import type { Settings } from '../../src-shared/settings.ts';
import { OutputFile } from '../files/disk/output-file.ts';
import type { OutputNames } from '../files/disk/output-names.ts';
import { encodePhoto, resultBits } from '../files/encode-photo.ts';
import { outputFormatOf } from '../files/output-format.ts';
import { PhotoError } from '../files/photo-error.ts';
import { inspectPhoto, readPhoto } from '../files/read-photo.ts';
import { denoiseRaster } from '../pipeline/denoise.ts';
import { admission } from './admission.ts';
import { resultOf } from './file-result.ts';
import { maskWarnings, readMaskImage } from './mask-image.ts';
import { outputPath } from './output-path.ts';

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

type Source = Pick<ExportJob, 'input' | 'settings' | 'maskImage'>;

/** A limit on threads holds for all the photos under way together. */
const threadsForOne = ({ threads }: Settings): Settings['threads'] =>
  threads === 'auto' ? threads : Math.ceil(threads / admission.underWay);

/** A function of its own, so that nothing holds the input's pixels while the result is encoded. */
async function readAndDenoise({ input, settings, ...job }: Source, { signal, onProgress }: ExportOptions) {
  onProgress?.({ stage: 'reading', fraction: 0 });
  const maskImage = job.maskImage === undefined ? undefined : await readMaskImage(job.maskImage, signal);
  const { raster, ...header } = await readPhoto(input, { signal });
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
  return { header, denoised };
}

async function encodeResult(source: Source, options: ExportOptions) {
  const { settings } = source;
  const { header, denoised } = await readAndDenoise(source, options);
  const { raster, iterations, gap, converged } = denoised;
  options.onProgress?.({ stage: 'writing', fraction: STARTS.writing, iteration: iterations, gap });
  const { chunks, warnings } = await encodePhoto(header, raster, settings, { signal: options.signal });
  const unconverged =
    `It did not converge in ${iterations} iterations: the gap is ${gap.toPrecision(2)}, not ` +
    `${targetGap(settings).toPrecision(2)}. The result is ${describeGap(gap)}. Allow more iterations to get closer.`;
  return {
    chunks,
    iterations,
    gap,
    warnings: [...header.warnings, ...(converged ? [] : [unconverged]), ...warnings],
  };
}

async function exportTo(output: OutputFile, source: Source, options: ExportOptions) {
  const started = performance.now();
  const { chunks, iterations, gap, warnings } = await encodeResult(source, options);
  const result = (): FileResult =>
    resultOf(source.input, {
      output: output.path,
      seconds: Math.round(performance.now() - started) / 1000,
      ...(output.skipped
        ? { status: 'skipped' }
        : { status: 'done', warnings: [...warnings, ...output.warnings], iterations, gap }),
    });
  const { signal, beforePublishing } = options;
  await output.write(chunks, { signal, beforePublishing: async () => beforePublishing?.(result(), chunks) });
  return result();
}

/** Rejects with a PhotoError, or with the signal's reason. Either way nothing has been written. */
export async function exportPhoto(
  job: Omit<ExportJob, 'id' | 'batch'>,
  options: ExportOptions,
): Promise<FileResult> {
  const { input, destination } = job;
  const { names, alone, signal } = options;
  const format = destination && 'file' in destination ? outputFormatOf(destination.file) : undefined;
  const settings = { ...job.settings, format: format ?? job.settings.format };
  let output: OutputFile | undefined;
  try {
    signal?.throwIfAborted();
    const info = await inspectPhoto(input);
    const path = await outputPath(job, info);
    const reserved = (output = await OutputFile.reserve(names, { path, input, clash: settings.clash }));
    if (reserved.skipped) return resultOf(input, { status: 'skipped', output: reserved.path });
    const lanes = alone ? 1 : settings.threads === 'auto' ? undefined : settings.threads;
    const need = { bytes: info.exportBytes, lanes };
    return await admission.run(need, signal, () => exportTo(reserved, { ...job, settings }, options));
  } catch (cause) {
    signal?.throwIfAborted();
    if (cause instanceof PhotoError) throw cause;
    throw new PhotoError(input, cause instanceof Error ? cause.message : String(cause), { cause });
  } finally {
    output?.close();
  }
}
