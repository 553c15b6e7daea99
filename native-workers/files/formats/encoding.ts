import type { Depth, Orientation } from '../../../src-shared/photo-info.ts';
import type { Raster } from '../../../src-shared/raster.ts';
import type { Metadata } from '../metadata/metadata.ts';
import type { Abortable } from '../photo.ts';

/** What an encoder is given. The raster and the metadata are already such as its format can hold. */
export interface Encoding extends Abortable {
  raster: Raster;
  metadata: Metadata;
  depth: Depth;
  orientation: Orientation;
  /** From 1 to 100. */
  quality: number;
  /** For the formats that can be either. */
  lossless: boolean;
}
