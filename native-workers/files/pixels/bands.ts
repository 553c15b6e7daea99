import { availableParallelism } from 'node:os';
import { channelCount, type Raster } from '../../../src-shared/raster.ts';

/** Node's pool has four threads; one is left for the preview and the disk. */
const BANDS_AT_ONCE = Math.min(3, availableParallelism());

/** Encodes a raster's bands of `rows` rows, several at once, and returns the results in order. */
export async function mapBands<T>(
  raster: Raster,
  rows: number,
  signal: AbortSignal | undefined,
  encode: (band: Raster, top: number) => Promise<T>,
): Promise<T[]> {
  const rowLength = raster.width * channelCount(raster);
  const results: T[] = [];
  let next = 0;
  const lane = async () => {
    while (next * rows < raster.height) {
      signal?.throwIfAborted();
      const index = next++;
      const top = index * rows;
      const height = Math.min(rows, raster.height - top);
      const data = raster.data.subarray(top * rowLength, (top + height) * rowLength);
      results[index] = await encode({ ...raster, data, height }, top);
    }
  };
  await Promise.all(Array.from({ length: BANDS_AT_ONCE }, lane));
  return results;
}
