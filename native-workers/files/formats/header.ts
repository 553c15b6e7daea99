import type { Depth } from '../../../src-shared/photo-info.ts';
import type { Raster } from '../../../src-shared/raster.ts';
import type { Metadata } from '../metadata/metadata.ts';
import type { Abortable } from '../photo.ts';

export interface DecodeOptions extends Abortable {
  /** Set for a thumbnail: a decoder with a quick way to a smaller picture may take it, down to this size. */
  longestSide?: number;
  /** Leaves a RAW sensor's hot and dead pixels unrepaired. */
  keepHotPixels?: boolean;
}

/** What each format's reader makes of a file before any pixel is decoded. */
export interface Header extends Omit<Raster, 'data'> {
  depth: Depth;
  lossless: boolean;
  /** Whether `decode` turns the pixels upright itself, so that no orientation tag applies to them. */
  upright?: boolean;
  /** The decoder's working memory, beyond the file and the raster. */
  workingBytesPerPixel?: number;
  metadata: Metadata;
  warnings: string[];
  /** Takes the whole file, and may alter it. It may add to `metadata` and `warnings`. */
  decode(file: Buffer, options: DecodeOptions): Promise<Raster>;
}

/** The warning for a file with `total` frames, pages or pictures; none if there is but one. */
export const onlyOneOf = (total: number, things: string): string[] =>
  total > 1
    ? [
        `Only the first of the file's ${total} ${things} was kept; ${total - 1} ${total > 2 ? 'were' : 'was'} dropped.`,
      ]
    : [];

export const MOTION_DROPPED = "The file's video or animation was dropped; only the still picture was kept.";

export const CREDENTIALS_DROPPED =
  'The Content Credentials were dropped, as they vouch for the original pixels.';

export const GAIN_MAP_DROPPED = 'The HDR gain map was dropped, so the result shows in standard range.';
