import type { NoiseProfile } from '../../../src-shared/noise.ts';
import type { Raster } from '../../../src-shared/raster.ts';
import { areaOf } from '../../../src-shared/region.ts';
import type { Photo } from '../../files/photo.ts';
import { measureNoise } from '../../pipeline/noise/measure-noise.ts';
import { Checkpoint } from './checkpoint.ts';

/** A decoded photo with the full-size result that the preview paints into. */
export interface PreviewBuffers {
  photo: Photo;
  profile: NoiseProfile;
  /** The original until it is painted over. */
  result: Raster;
  /** One byte a pixel. It takes no memory until a gap map is asked for. */
  gaps: Uint8Array;
  painted: boolean;
  checkpoint: Checkpoint;
}

export function buffersFor(photo: Photo): PreviewBuffers {
  const { raster } = photo;
  return {
    photo,
    profile: measureNoise(raster),
    result: { ...raster, data: structuredClone(raster.data) },
    gaps: new Uint8Array(areaOf(raster)),
    painted: false,
    checkpoint: new Checkpoint(),
  };
}
