import type { ExportProgress, FileResult } from '../../src-shared/batch.ts';
import type { NoiseReport } from '../../src-shared/noise.ts';
import type { Settings } from '../../src-shared/settings.ts';
import { Originals } from '../files/disk/originals.ts';
import { checkSettings } from './check-settings.ts';
import { destinationOf } from './destination.ts';

/** The command line's settings in camel case. Each one that is left out is automatic. */
export interface DenoiseFileOptions extends Partial<Omit<Settings, 'mask' | 'noise'>> {
  /** The path of an image, or shapes as a preset file holds them. */
  mask?: string | Partial<Settings['mask']>;
  /** Also takes the `noise` of another photo's result. */
  noise?: Settings['noise'] | NoiseReport;
  /** Aborting rejects with the signal's reason, and leaves no file. */
  signal?: AbortSignal;
  onProgress?: (progress: ExportProgress) => void;
}

/**
 * Denoises one photo, keeping its depth, colour profile and metadata. The input is never altered.
 *
 * @param output A file if it ends in an image's extension, or else a folder. Without it, the result goes beside the input.
 * @returns The record of a `--json` line. Its `output` differs from the one asked for if that name was taken.
 * @throws RangeError for a refused setting; an Error that names the file, the cause and the remedy if the photo
 * cannot be read or written.
 */
export async function denoiseFile(
  input: string,
  output?: string,
  options: DenoiseFileOptions = {},
): Promise<FileResult> {
  if (typeof input !== 'string' || (output !== undefined && typeof output !== 'string')) {
    throw new TypeError(
      'Call denoiseFile(input, output, options) with input and output as paths in strings.',
    );
  }
  const { signal, onProgress, ...given } = options;
  const maskImage = typeof given.mask === 'string' ? given.mask : undefined;
  const settings = checkSettings(maskImage === undefined ? given : { ...given, mask: {} });
  const destination = output === undefined ? undefined : await destinationOf(output, settings.format);
  // Those who only call `solve` do not pay for loading the codecs.
  const [{ exportPhoto }, { OutputNames }] = await Promise.all([
    import('./export-photo.ts'),
    import('../files/disk/output-names.ts'),
  ]);
  const originals = new Originals();
  if (maskImage) originals.add(maskImage);
  const names = new OutputNames(originals);
  return exportPhoto({ input, destination, number: 1, settings, maskImage }, { names, signal, onProgress });
}
