/** In GDAL's TIFFs, one value may stand for no measurement. It must stay where it is, and appear nowhere else. */
import { fullScale, type Raster } from '../../../../src-shared/raster.ts';
import type { SampleCoding } from '../../metadata/metadata.ts';
import type { Samples } from '../../pixels/samples.ts';

type NoData = NonNullable<SampleCoding['noData']>;

/** In floats the value becomes NaN, which the denoiser keeps out of its neighbours. */
export function takeNoData({ data }: Raster, declared: number): NoData | undefined {
  const isFloat = data instanceof Float32Array;
  const value = isFloat ? Math.fround(declared) : declared;
  if (Number.isNaN(value)) return undefined;
  const places = new Uint8Array(data.length);
  for (let i = 0; i < data.length; i++) {
    if (data[i] !== value) continue;
    places[i] = 1;
    if (isFloat) data[i] = NaN;
  }
  return { value, places };
}

/** For the raster's samples from index `first` on. */
export function restoreNoData(data: Samples, first: number, { value, places }: NoData): void {
  const step = data instanceof Float32Array ? Math.abs(value) * 2 ** -22 || 2 ** -100 : 1;
  const neighbour = value + (value < fullScale({ data }) ? step : -step);
  for (let i = 0; i < data.length; i++) {
    if (places[first + i]) data[i] = value;
    else if (data[i] === value) data[i] = neighbour;
  }
}
