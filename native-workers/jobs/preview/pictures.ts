/** Cuts what a view shows out of full-size pixels. */
import type { SampleScale } from '../../../src-shared/noise.ts';
import { uprightSize } from '../../../src-shared/photo-info.ts';
import type { Picture, View } from '../../../src-shared/preview.ts';
import { channelCount, fullScale, type Raster } from '../../../src-shared/raster.ts';
import { areaOf } from '../../../src-shared/region.ts';
import { displayPixels, displayRaster } from '../../files/display/display-pixels.ts';
import type { Photo, PhotoHeader } from '../../files/photo.ts';
import { basisFor, dot } from '../../pipeline/colour-basis.ts';
import { clamp } from '../../pipeline/planes.ts';
import { storedRegion, turnUpright } from './orientation.ts';

function asStored({ info }: PhotoHeader, { region, size }: Pick<View, 'region' | 'size'>) {
  const { orientation } = info;
  // Swapping the sides is its own inverse.
  return {
    region: storedRegion(region, info),
    size: { ...uprightSize({ ...size, orientation }), orientation },
  };
}

export async function pictureOf(
  photo: PhotoHeader,
  raster: Raster,
  view: Pick<View, 'region' | 'size' | 'space'>,
  exposure = 0,
): Promise<Picture> {
  const { region, size } = asStored(photo, view);
  const { space } = view;
  const rgba = await displayPixels(photo, raster, region, size, { space, exposure });
  const aligned = rgba.byteOffset % 4 === 0 ? rgba : new Uint8Array(rgba);
  const upright = turnUpright(new Uint32Array(aligned.buffer, aligned.byteOffset, areaOf(size)), size);
  return {
    ...view.size,
    space,
    data: new Uint8Array(upright.buffer, upright.byteOffset, upright.byteLength),
  };
}

/** The same for the window's `unpacker`. It may share its memory with the raster. */
export const packedPictureOf: typeof pictureOf = async (photo, raster, view, exposure) => {
  if (raster.hasAlpha) return pictureOf(photo, raster, view, exposure);
  const { region, size } = asStored(photo, view);
  const { space } = view;
  const shown = await displayRaster(photo, raster, region, size, { space, exposure });
  return { ...view.size, space, data: turnUpright(shown.data as Uint8Array, size, channelCount(shown)) };
};

/** Each pixel of a reduced map is the mean of four of those that it covers: reading all would cost a frame. */
function mapOf(photo: PhotoHeader, view: View, levelAt: (pixel: number) => number): Uint8Array {
  const { region, size } = asStored(photo, view);
  const samples = (start: number, length: number, count: number, stride: number) =>
    Uint32Array.from(
      { length: 2 * count },
      (_, i) => (start + Math.floor(((i + 0.5) * length) / (2 * count))) * stride,
    );
  const columns = samples(region.x, region.width, size.width, 1);
  const rows = samples(region.y, region.height, size.height, photo.info.width);
  const map = new Uint8Array(areaOf(size));
  for (let y = 0, to = 0; y < rows.length; y += 2) {
    const [upper, lower] = [rows[y], rows[y + 1]];
    for (let x = 0; x < columns.length; x += 2) {
      const left = columns[x];
      const right = columns[x + 1];
      map[to++] =
        (levelAt(upper + left) + levelAt(upper + right) + levelAt(lower + left) + levelAt(lower + right)) >>
        2;
    }
  }
  return turnUpright(map, size);
}

export const gapMapOf = (photo: PhotoHeader, gaps: Uint8Array, view: View): Uint8Array =>
  mapOf(photo, view, (pixel) => gaps[pixel]);

/** The brightness that the mask stage sees, which runs from 0 to 1 over the `scale` where there is one. */
export function brightnessMapOf(photo: Photo, view: View, scale?: SampleScale): Uint8Array {
  const { raster } = photo;
  const { rows, black, luma } = basisFor(raster.space, 'per-channel', scale);
  const perChannel = rows.map((row, c) => luma.gain * luma.direction[c] * row[c]);
  const [offset, channels, full] = [
    luma.offset - dot(perChannel, black),
    channelCount(raster),
    fullScale(raster),
  ];
  return mapOf(photo, view, (pixel) => {
    let sum = 0;
    for (let c = 0; c < perChannel.length; c++) sum += perChannel[c] * raster.data[pixel * channels + c];
    return 255 * clamp(offset + sum / full, 0, 1);
  });
}
