import { constants } from 'node:buffer';
import { freemem, totalmem } from 'node:os';
import { channelCount } from '../../src-shared/raster.ts';
import { areaOf } from '../../src-shared/region.ts';
import type { Header } from './formats/header.ts';
import { damaged, Refusal } from './photo-error.ts';
import { sampleBits } from './pixels/samples.ts';

const MAX_MEGAPIXELS = 300;
/** The codecs' and the solver's tiles, which do not grow with the photo. */
const FIXED_BYTES = 100e6;
/** The encoded result and the solver's coarse levels. */
const OTHER_BYTES_PER_PIXEL = 6;

const rasterBytes = (header: Header): number =>
  (areaOf(header) * channelCount(header) * sampleBits(header.depth)) / 8;

/** The file and the decoder's memory are held beside one raster; the solve holds two. */
export function exportBytes(header: Header, fileBytes: number): number {
  const decoding = fileBytes + areaOf(header) * (header.workingBytesPerPixel ?? 0);
  const solving = rasterBytes(header) + areaOf(header) * OTHER_BYTES_PER_PIXEL;
  return Math.ceil(FIXED_BYTES + rasterBytes(header) + Math.max(decoding, solving));
}

/** macOS keeps its memory full of caches and does not count them as free, so there the total is used. */
const KNOWS_FREE_MEMORY = process.platform !== 'darwin';

/** What this process holds counts as available, since the photos before this one will give it back. */
function availableBytes(): number {
  const free = KNOWS_FREE_MEMORY ? freemem() + process.memoryUsage.rss() : totalmem();
  return Math.min(free, process.constrainedMemory() || Infinity);
}

const gigabytes = (bytes: number): string => `${(bytes / 1e9).toFixed(1)} GB`;

export function requireRoomForFile(fileBytes: number): void {
  if (fileBytes <= Math.min(constants.MAX_LENGTH, availableBytes())) return;
  throw new Refusal(
    `The file's ${gigabytes(fileBytes)} do not fit in memory. Save it compressed, or in parts.`,
  );
}

export function requireWithinLimits(header: Header, fileBytes: number): void {
  const { width, height } = header;
  if (![width, height].every((side) => Number.isInteger(side) && side > 0))
    throw damaged('it has no valid size');
  const megapixels = areaOf(header) / 1e6;
  if (megapixels > MAX_MEGAPIXELS) {
    throw new Refusal(
      `At ${width} × ${height} it has ${Math.ceil(megapixels)} megapixels, and the limit is ${MAX_MEGAPIXELS}. Crop it or scale it down first.`,
    );
  }
  const [needed, available] = [exportBytes(header, fileBytes), availableBytes()];
  if (needed > available) {
    const advice = KNOWS_FREE_MEMORY ? 'Close other programs, or crop the photo.' : 'Crop the photo first.';
    throw new Refusal(
      `It needs about ${gigabytes(needed)} of memory, and ${gigabytes(available)} is available. ${advice}`,
    );
  }
  if (rasterBytes(header) > constants.MAX_LENGTH) {
    throw new Refusal(
      `Its ${gigabytes(rasterBytes(header))} of pixels are more than this version of Node.js can hold. Use Node.js 22 or later.`,
    );
  }
  requireRoomForFile(fileBytes);
}
