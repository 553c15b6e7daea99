import { FORMATS } from './formats.ts';
import { isLossless, qualityOf, settleOutput } from './output-format.ts';
import type { PhotoInfo } from './photo-info.ts';
import { channelCount } from './raster.ts';
import { areaOf } from './region.ts';
import type { ExportSettings } from './settings.ts';

/** Cameras compress harder than our default quality does. */
const CAMERA_SHARE = 0.6;
/** Size goes with this power of the distance from quality 101, in every lossy format. */
const QUALITY_EXPONENT = -0.6;

/** How much more than a usual photo this one holds, judged by its lossy original's size. */
function detailOf(info: PhotoInfo, samples: number): number {
  const usual = FORMATS[info.format].usualBits?.lossy;
  if (info.lossless || !usual) return 1;
  return Math.min(3, Math.max(0.5, (8 * info.fileBytes) / samples / (CAMERA_SHARE * usual)));
}

/** Roughly how large a result will be. See docs/formats.md for how far off it can be. */
export function estimateBytes(
  info: PhotoInfo,
  settings: Pick<ExportSettings, 'format' | 'quality' | 'depth'>,
): number {
  const { format, depth } = settleOutput(info, settings);
  const { quality: usualQuality = 100, usualBits = {} } = FORMATS[format];
  const { lossy = 0, lossless, perExtraBit = 1 } = usualBits;
  const samples = areaOf(info) * channelCount(info);
  const detail = detailOf(info, samples);
  const bytesAt = (bits: number) => Math.round((samples * bits) / 8);
  if (lossless && (!lossy || isLossless(info, format, settings)))
    return bytesAt(Math.min(8, detail * lossless) + perExtraBit * (depth - 8));
  const loss = (101 - qualityOf(format, settings)) / (101 - usualQuality);
  return bytesAt(detail * lossy * loss ** QUALITY_EXPONENT);
}
