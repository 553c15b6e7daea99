/** The one place that configures sharp and opens images with it. */
import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import type Library from 'sharp';
import type { Channels, Sharp, SharpOptions } from 'sharp';
import { channelCount, type Raster } from '../../src-shared/raster.ts';

// Its CommonJS build loads in half the time. Importing the other one as well would undo these settings.
const sharp = createRequire(import.meta.url)('sharp') as typeof Library;

// No photo is decoded twice, so the cache would only pin memory.
sharp.cache(false);
// The default on glibc is one thread, which the AVIF codec obeys too.
sharp.concurrency(availableParallelism());

/** The size limit is ours, and was checked from the header; the pixels stay in their own colour space. */
export const openImage = (file: Buffer, options: SharpOptions = {}): Sharp =>
  sharp(file, { limitInputPixels: false, limitInputChannels: false, ignoreIcc: true, ...options });

/** For integer samples in grey or RGB, which libvips then reads without a copy. */
export function openRaster(raster: Raster): Sharp {
  const { data, width, height, space } = raster;
  const raw = { width, height, channels: channelCount(raster) as Channels };
  const [shallow, deep] = space === 'grey' ? ['b-w', 'grey16'] : ['srgb', 'rgb16'];
  return sharp(data, { raw, limitInputPixels: false }).toColourspace(
    data instanceof Uint16Array ? deep : shallow,
  );
}

/** libvips cannot be interrupted, so on an abort its work is left to finish unheeded. */
export function unlessAborted<T>(work: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    const abort = () => reject(signal.reason as Error);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}
