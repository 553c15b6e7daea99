/** A few kilobytes of a photo, which are enough to tell it from other photos and to know its denoised version. */
import { uprightSize } from '../../../src-shared/photo-info.ts';
import { channelCount, fullScale, type Raster } from '../../../src-shared/raster.ts';
import type { Region, Size } from '../../../src-shared/region.ts';
import { convertColours } from '../colour/convert.ts';
import { linearToSrgb } from '../colour/matrix-profile.ts';
import { profileOf } from '../metadata/metadata.ts';
import type { Photo } from '../photo.ts';

/** The whole picture is cut into at most this many cells a side, each at least `LEAST_CELL` pixels. */
const CELLS = 12;
const LEAST_CELL = 8;
/** A cell's mean is taken from at most this many pixels a side. */
const CELL_SAMPLES = 48;

/** Patches at full resolution show the noise. There are this many a side, of this many pixels a side. */
const PATCHES = 5;
const PATCH_SIDE = 12;

/** Upright, laid on white, with 1 for white. */
export interface PictureSample extends Size {
  /** The step between two of the file's levels, or between those that lossy compression keeps apart. */
  step: number;
  columns: number;
  /** For each cell: the mean of red, green and blue, and the greatest of their standard deviations. */
  cells: Float32Array;
  /** The brightness of each patch's pixels, one patch after another. */
  patches: Float32Array;
  patchPixels: number;
}

/** Gives a channel of the pixel at upright coordinates. */
function readerOf(raster: Raster, orientation: number, isLinear: boolean) {
  const { data, width, height, hasAlpha, space } = raster;
  const [channels, scale] = [channelCount(raster), fullScale(raster)];
  const [fromRight, fromBottom] = [[2, 3, 7, 8].includes(orientation), [3, 4, 6, 7].includes(orientation)];
  return (x: number, y: number, channel: number): number => {
    const [column, row] = orientation >= 5 ? [y, x] : [x, y];
    const at =
      ((fromBottom ? height - 1 - row : row) * width + (fromRight ? width - 1 - column : column)) * channels;
    const stored = data[at + (space === 'grey' ? 0 : channel)] / scale;
    const opacity = hasAlpha ? data[at + channels - 1] / scale : 1;
    const value = (isLinear ? linearToSrgb(stored) : stored) * opacity + 1 - opacity;
    return Number.isFinite(value) ? value : 0;
  };
}

type Reader = ReturnType<typeof readerOf>;

function measureCell(read: Reader, cell: Region): number[] {
  const [across, down] = [cell.width, cell.height].map((side) => Math.min(Math.floor(side), CELL_SAMPLES));
  let variance = 0;
  const means = [0, 1, 2].map((channel) => {
    let [sum, squares] = [0, 0];
    for (let j = 0; j < down; j++) {
      for (let i = 0; i < across; i++) {
        const value = read(
          Math.floor(cell.x + (i * cell.width) / across),
          Math.floor(cell.y + (j * cell.height) / down),
          channel,
        );
        sum += value;
        squares += value * value;
      }
    }
    const mean = sum / (across * down);
    variance = Math.max(variance, squares / (across * down) - mean * mean);
    return mean;
  });
  return [...means, Math.sqrt(variance)];
}

export async function samplePicture({ raster: decoded, metadata, info }: Photo): Promise<PictureSample> {
  const stored = (await metadata.render?.(decoded, 0)) ?? decoded;
  // As an export does where its format cannot hold the photo's colours. RGB always keeps its own profile.
  const profile = profileOf(metadata);
  const isKept = stored.space === 'rgb' || (stored.space === 'grey' && !profile);
  const raster = isKept ? stored : await convertColours(stored, profile, 'srgb');
  const read = readerOf(raster, info.orientation, raster.data instanceof Float32Array && !profile);
  const { width, height } = uprightSize(info);

  const [columns, rows] = [width, height].map((side) =>
    Math.min(CELLS, Math.max(1, Math.floor(side / LEAST_CELL))),
  );
  const cell = { width: width / columns, height: height / rows };
  const cells = Array.from({ length: columns * rows }, (_, i) =>
    measureCell(read, { ...cell, x: (i % columns) * cell.width, y: Math.floor(i / columns) * cell.height }),
  );

  const [across, down] = [width, height].map((side) => Math.min(side, PATCH_SIDE));
  const patchPixels = across * down;
  const patches = new Float32Array(PATCHES ** 2 * patchPixels).map((_, i) => {
    const [patch, pixel] = [Math.floor(i / patchPixels), i % patchPixels];
    const x = Math.floor((((patch % PATCHES) + 0.5) * (width - across)) / PATCHES) + (pixel % across);
    const y =
      Math.floor(((Math.floor(patch / PATCHES) + 0.5) * (height - down)) / PATCHES) +
      Math.floor(pixel / across);
    return 0.3 * read(x, y, 0) + 0.59 * read(x, y, 1) + 0.11 * read(x, y, 2);
  });

  const step = (info.lossless && isKept ? 1 : 2) / (2 ** info.depth - 1);
  return { width, height, step, columns, cells: Float32Array.from(cells.flat()), patches, patchPixels };
}
