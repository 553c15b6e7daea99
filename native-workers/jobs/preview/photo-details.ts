import { noiseWarning, type NoiseProfile } from '../../../src-shared/noise.ts';
import { uprightSize } from '../../../src-shared/photo-info.ts';
import type { Histogram, PhotoDetails, Picture } from '../../../src-shared/preview.ts';
import { wholeOf } from '../../../src-shared/region.ts';
import type { Photo } from '../../files/photo.ts';
import { pictureOf } from './pictures.ts';

const OVERVIEW_SIDE = 1024;

function histogramOf({ data }: Picture): Histogram {
  const [red, green, blue, luma] = Array.from({ length: 4 }, () => new Array<number>(256).fill(0));
  for (let i = 0; i < data.length; i += 4) {
    if (data[i + 3] === 0) continue;
    red[data[i]]++;
    green[data[i + 1]]++;
    blue[data[i + 2]]++;
    luma[Math.round(0.2126 * data[i] + 0.7152 * data[i + 1] + 0.0722 * data[i + 2])]++;
  }
  return { red, green, blue, luma };
}

export async function detailsOf(photo: Photo, noise: NoiseProfile): Promise<PhotoDetails> {
  const { info, warnings } = photo;
  const size = uprightSize(info);
  const scale = Math.min(1, OVERVIEW_SIDE / Math.max(size.width, size.height));
  const reduced = (side: number) => Math.max(1, Math.round(side * scale));
  const overview = await pictureOf(photo, photo.raster, {
    region: wholeOf(size),
    size: { width: reduced(size.width), height: reduced(size.height) },
    space: 'srgb',
  });
  return {
    size,
    info,
    noise: { ...noise, map: undefined },
    noiseWarning: noiseWarning(noise),
    warnings,
    overview,
    histogram: histogramOf(overview),
  };
}
