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

  /** The pixel's coordinate along a direction in colour space. */
  along(direction: number[], x: number, y: number): number {
    const first = this.index(x, y);
    let sum = 0;
    for (let c = 0; c < this.colours; c++) sum += direction[c] * this.raster.data[first + c];
    return sum / this.scale;
  }

  opacity(x: number, y: number): number {
    const { data, hasAlpha } = this.raster;
    return hasAlpha ? Math.max(0, data[this.index(x, y) + this.colours] / this.scale) : 1;
  }
}
