import {
  byFormat,
  defaultOutput,
  FORMATS,
  OUTPUT_FORMATS,
  type Depth,
  type OutputFormat,
} from './formats.ts';
import type { PhotoInfo } from './photo-info.ts';
import type { ExportSettings } from './settings.ts';

export interface Output {
  format: OutputFormat;
  /** Lower case, without the dot. */
  extension: string;
  depth: Depth;
}

const DEPTHS = byFormat(OUTPUT_FORMATS, (format) => FORMATS[format].depths);

export const qualityOf = (format: OutputFormat, { quality }: Pick<ExportSettings, 'quality'>): number =>
  quality === 'auto' ? (FORMATS[format].quality ?? 100) : quality;

/** For a format that can be either. */
export function isLossless(
  info: Pick<PhotoInfo, 'format' | 'lossless'>,
  format: OutputFormat,
  { quality }: Pick<ExportSettings, 'quality'>,
): boolean {
  if (quality !== 'auto') return quality === 100;
  return info.lossless && (format === info.format || FORMATS[format].prefersLossless === true);
}

/** The depth is the format's least that holds the wanted one, or else its greatest. */
export function settleOutput(
  info: Pick<PhotoInfo, 'format' | 'depth' | 'space'>,
  settings: Pick<ExportSettings, 'format' | 'depth'>,
): Output {
  const format = settings.format === 'auto' ? defaultOutput(info.format) : settings.format;
  const wanted = settings.depth === 'auto' ? info.depth : settings.depth;
  // Programs agree on floating point only for grey and RGB.
  const mayFloat = info.space === 'grey' || info.space === 'rgb';
  const possible = DEPTHS[format].filter((bits) => bits < 32 || mayFloat);
  const depth = possible.reduce((chosen, next) => (chosen >= wanted ? chosen : next));
  return { format, extension: FORMATS[format].extensions[0], depth };
}
