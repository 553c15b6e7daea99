import { setImmediate } from 'node:timers/promises';
import type { Raster } from '../../../src-shared/raster.ts';

export type Samples = Raster['data'];
export type SampleBits = 8 | 16 | 32;

const ARRAYS = { 8: Uint8Array, 16: Uint16Array, 32: Float32Array };

export const sampleBits = (depth: number): SampleBits => (depth <= 8 ? 8 : depth <= 16 ? 16 : 32);

export const bitsOf = (data: Samples): SampleBits => sampleBits(8 * data.BYTES_PER_ELEMENT);

export const newSamples = (bits: SampleBits, length: number): Samples => new ARRAYS[bits](length);

/** No copy is made. A plain array and not a Buffer, so that loops over samples meet three types at most. */
export const viewSamples = (bits: SampleBits, { buffer, byteOffset, byteLength }: Uint8Array): Samples =>
  new ARRAYS[bits](buffer as ArrayBuffer, byteOffset, byteLength / (bits / 8));

const SAMPLES_PER_CHUNK = 4 << 20;

/** Runs a long loop over `count` items of `cost` samples each, in chunks, so that the preview is served between. */
export async function inChunks(
  count: number,
  cost: number,
  signal: AbortSignal | undefined,
  work: (from: number, to: number) => void,
): Promise<void> {
  const step = Math.ceil(SAMPLES_PER_CHUNK / cost);
  for (let from = 0; from < count; from += step) {
    if (from > 0) await setImmediate();
    signal?.throwIfAborted();
    work(from, Math.min(count, from + step));
  }
}

/** A run of channels within interleaved samples. */
interface Channels {
  data: Samples;
  /** Samples from one pixel to the next. */
  stride: number;
  first: number;
}

export function copyChannels(from: Channels, to: Channels, channels: number): void {
  const { data: source, stride: sourceStride } = from;
  const { data: target, stride: targetStride } = to;
  for (let c = 0; c < channels; c++) {
    for (let i = from.first + c, j = to.first + c; j < target.length; i += sourceStride, j += targetStride) {
      target[j] = source[i];
    }
  }
}

export function pickChannels(from: Channels, channels: number): Samples {
  const data = newSamples(bitsOf(from.data), (from.data.length / from.stride) * channels);
  copyChannels(from, { data, stride: channels, first: 0 }, channels);
  return data;
}

/** Between the signed a and b of a TIFF and the offset ones of a raster, either way, in place. */
export function flipLabSigns(data: Samples, stride: number): void {
  const signBit = 1 << (bitsOf(data) - 1);
  for (let i = 0; i < data.length; i += stride) {
    data[i + 1] ^= signBit;
    data[i + 2] ^= signBit;
  }
}

/** Between signed integers and those offset by half their range, either way, in place. */
export function flipSigns(data: Samples): void {
  const signBit = 1 << (bitsOf(data) - 1);
  for (let i = 0; i < data.length; i++) data[i] ^= signBit;
}
