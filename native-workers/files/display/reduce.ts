import { channelCount, type Raster } from '../../../src-shared/raster.ts';
import type { Region, Size } from '../../../src-shared/region.ts';
import { openRaster, unlessAborted } from '../libvips.ts';
import { bitsOf, inChunks, newSamples, viewSamples, type Samples } from '../pixels/samples.ts';

function crop(raster: Raster, { x, y, width, height }: Region): Raster {
  const channels = channelCount(raster);
  const startOf = (row: number) => ((y + row) * raster.width + x) * channels;
  if (width === raster.width)
    return { ...raster, height, data: raster.data.subarray(startOf(0), startOf(height)) };
  const data = newSamples(bitsOf(raster.data), width * height * channels);
  for (let row = 0; row < height; row++) {
    data.set(raster.data.subarray(startOf(row), startOf(row) + width * channels), row * width * channels);
  }
  return { ...raster, width, height, data };
}

function addRow(sums: Float64Array, data: Samples, start: number, weight: number): void {
  for (let i = 0; i < sums.length; i++) sums[i] += weight * data[start + i];
}

/** Colour counts by its opacity, so that hidden colour does not show. */
function addRowWithAlpha(
  sums: Float64Array,
  data: Samples,
  start: number,
  weight: number,
  channels: number,
): void {
  for (let i = 0; i < sums.length; i += channels) {
    const opacity = weight * data[start + i + channels - 1];
    for (let c = 0; c < channels - 1; c++) sums[i + c] += opacity * data[start + i + c];
    sums[i + channels - 1] += opacity;
  }
}

/** How much of source pixel `i` lies between `from` and `to`. */
const share = (i: number, from: number, to: number): number => Math.min(i + 1, to) - Math.max(i, from);

/** Averages the means of the columns into row `y` of the result. */
function finishRow(sums: Float64Array, reduced: Raster, y: number): void {
  const { data, width, hasAlpha } = reduced;
  const channels = channelCount(reduced);
  const sourceWidth = sums.length / channels;
  const columns = sourceWidth / width;
  const rounding = data instanceof Float32Array ? 0 : 0.5;
  for (let x = 0; x < width; x++) {
    const left = x * columns;
    const right = Math.min(sourceWidth, left + columns);
    const [first, last] = [Math.floor(left), Math.ceil(right) - 1];
    const [firstShare, lastShare] = [share(first, left, right), last > first ? right - last : 0];
    let divisor = columns;
    // Backwards, so that the opacity is known before the colours that it divides.
    for (let c = channels - 1; c >= 0; c--) {
      let sum = firstShare * sums[first * channels + c] + lastShare * sums[last * channels + c];
      for (let column = first + 1; column < last; column++) sum += sums[column * channels + c];
      data[(y * width + x) * channels + c] = sum / divisor + rounding;
      if (hasAlpha && c === channels - 1) divisor = sum || 1;
    }
  }
}

/** libvips has vector loops and threads for plain bytes. With deeper samples it is no faster, and it rounds alpha. */
const suitsLibvips = ({ data, space, hasAlpha }: Raster): boolean =>
  data instanceof Uint8Array && !hasAlpha && (space === 'rgb' || space === 'grey');

async function reduceWithLibvips(
  raster: Raster,
  { x, y, width, height }: Region,
  size: Size,
): Promise<Raster> {
  const bytes = await openRaster(raster)
    .extract({ left: x, top: y, width, height })
    .resize(size.width, size.height, { fit: 'fill', kernel: 'linear' })
    .raw()
    .toBuffer();
  return { ...raster, width: size.width, height: size.height, data: viewSamples(8, bytes) };
}

/** Each pixel of the result is a mean of the area that it covers. Every pixel of the region counts, so noise does not alias. */
export async function reduce(
  raster: Raster,
  region: Region,
  size: Size,
  signal?: AbortSignal,
): Promise<Raster> {
  if (size.width === region.width && size.height === region.height) return crop(raster, region);
  if (suitsLibvips(raster)) return unlessAborted(reduceWithLibvips(raster, region, size), signal);
  const channels = channelCount(raster);
  const reduced = {
    ...raster,
    width: size.width,
    height: size.height,
    data: newSamples(bitsOf(raster.data), size.width * size.height * channels),
  };
  const rows = region.height / size.height;
  const sums = new Float64Array(region.width * channels);
  await inChunks(size.height, sums.length * rows, signal, (first, last) => {
    for (let y = first; y < last; y++) {
      const [top, bottom] = [y * rows, Math.min(region.height, (y + 1) * rows)];
      sums.fill(0);
      for (let row = Math.floor(top); row < bottom; row++) {
        const start = ((region.y + row) * raster.width + region.x) * channels;
        const weight = share(row, top, bottom) / rows;
        if (raster.hasAlpha) addRowWithAlpha(sums, raster.data, start, weight, channels);
        else addRow(sums, raster.data, start, weight);
      }
      finishRow(sums, reduced, y);
    }
  });
  return reduced;
}
