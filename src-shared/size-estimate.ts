import { FORMATS } from './formats.ts';
import { qualityOf, settleOutput } from './output-format.ts';
import type { PhotoInfo } from './photo-info.ts';
import { channelCount } from './raster.ts';
import { areaOf } from './region.ts';
import type { ExportSettings } from './settings.ts';

/** Roughly how large a result will be. */
export function estimateBytes(
  info: PhotoInfo,
  settings: Pick<ExportSettings, 'format' | 'quality' | 'depth'>,
): number {
  const { format, depth } = settleOutput(info, settings);
  const quality = qualityOf(format, settings);
  const bits = FORMATS[format].quality === undefined ? depth - 4.5 : 0.7 * ((101 - quality) / 6) ** -0.6;
  return Math.round((areaOf(info) * channelCount(info) * bits) / 8);
}
