import { isLossless, qualityOf, settleOutput } from '../../src-shared/output-format.ts';
import { FORMAT_NAMES } from '../../src-shared/photo-info.ts';
import type { Raster } from '../../src-shared/raster.ts';
import type { ExportSettings } from '../../src-shared/settings.ts';
import { fitToFormat, requireSizeFits } from './fit-to-format.ts';
import { DESCRIPTORS } from './formats/registry.ts';
import { unlessAborted } from './libvips.ts';
import { metadataForExport } from './metadata/for-export.ts';
import { withMark, type Mark } from './metadata/mark.ts';
import { withFileName } from './photo-error.ts';
import type { Abortable, PhotoHeader } from './photo.ts';
import { sampleBits, type SampleBits } from './pixels/samples.ts';

interface EncodedPhoto {
  /** The file's bytes, in order. */
  chunks: Uint8Array[];
  /** What this format or these settings could not keep, beyond the photo's own warnings. */
  warnings: string[];
}

/**
 * The samples that a denoised raster should be rounded to before `encodePhoto` gets it. Averaging finds levels
 * between an 8-bit photo's own, and a deeper result must keep them.
 */
export function resultBits(
  { info }: Pick<PhotoHeader, 'info'>,
  settings: Pick<ExportSettings, 'format' | 'depth'>,
): SampleBits {
  return info.depth === 8 && settleOutput(info, settings).depth > 8 ? 16 : sampleBits(info.depth);
}

/** The file that holds `raster` in place of the photo's own pixels, with all else that the settings keep. */
export async function encodePhoto(
  photo: PhotoHeader,
  raster: Raster,
  settings: Pick<ExportSettings, 'format' | 'quality' | 'depth' | 'metadata'> & { exposure?: number },
  { signal, mark = { source: '' } }: Abortable & { mark?: Mark } = {},
): Promise<EncodedPhoto> {
  const { info } = photo;
  const output = settleOutput(info, settings);
  const { format, depth } = output;
  const warnings: string[] = [];
  try {
    signal?.throwIfAborted();
    requireSizeFits(raster, format);
    const { exposure = 0 } = settings;
    if (photo.metadata.render) raster = await photo.metadata.render(raster, exposure, signal);
    else if (exposure !== 0)
      warnings.push('Exposure applies only to camera RAW, so the brightness was left as it is.');
    if (settings.depth !== 'auto' && depth < settings.depth && depth >= info.depth) {
      warnings.push(
        `${FORMAT_NAMES[format]} cannot hold this photo at ${settings.depth} bits, so the result has ${depth}.`,
      );
    }
    const metadata = await metadataForExport(photo, output, settings.metadata, warnings, signal);
    if (settings.metadata !== 'none') metadata.xmp = withMark(metadata.xmp, mark);
    const fitted = await fitToFormat({ raster, metadata, info }, output, warnings, signal);
    const lossless = isLossless(info, format, settings);
    const quality = qualityOf(format, settings);
    const encoding = { ...fitted, depth, orientation: info.orientation, quality, lossless, signal };
    return { chunks: await unlessAborted(DESCRIPTORS[format].write(encoding), signal), warnings };
  } catch (error) {
    throw withFileName(photo.path, error);
  }
}
