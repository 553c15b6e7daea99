import { channelCount, colourChannels, fullScale, type Raster } from '../../src-shared/raster.ts';

/** A raster's samples by position, in [0, 1]. Beyond its borders the nearest pixel repeats. */
export class Pixels {
  private readonly raster: Raster;
  private readonly stride: number;
  private readonly scale: number;
  readonly colours: number;

  constructor(raster: Raster) {
    this.raster = raster;
    this.stride = channelCount(raster);
    this.scale = fullScale(raster);
    this.colours = colourChannels(raster);
  }

  /** Where the pixel's first sample is in the raster's data. */
  index(x: number, y: number): number {
    const { width, height } = this.raster;
    return (Math.min(height - 1, Math.max(0, y)) * width + Math.min(width - 1, Math.max(0, x))) * this.stride;
  }

  sample(x: number, y: number, channel: number): number {
    return this.raster.data[this.index(x, y) + channel] / this.scale;
  }

  /** The pixel's coordinate along a direction in colour space. */
  along(direction: number[], x: number, y: number): number {
    const first = this.index(x, y);
    let sum = 0;
    for (let c = 0; c < this.colours; c++) sum += direction[c] * this.raster.data[first + c];
    return sum / this.scale;
  }

  /** 0 also where a sample is NaN or infinite. */
  opacity(x: number, y: number): number {
    const { data, hasAlpha } = this.raster;
    const first = this.index(x, y);
    for (let c = 0; c < this.stride; c++) if (!Number.isFinite(data[first + c])) return 0;
    return hasAlpha ? Math.max(0, data[first + this.colours] / this.scale) : 1;
  }
}

const hiding = new WeakMap<Raster['data'], boolean>();

/** Whether any pixel may be hidden: by alpha, or by a sample that is NaN or infinite. Floats are searched once. */
export function hidesPixels({ data, hasAlpha }: Raster): boolean {
  if (hasAlpha || !(data instanceof Float32Array)) return hasAlpha;
  if (!hiding.has(data)) {
    let at = 0;
    while (at < data.length && Number.isFinite(data[at])) at++;
    hiding.set(data, at < data.length);
  }
  return hiding.get(data) ?? true;
}
