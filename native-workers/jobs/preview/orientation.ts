/** The window works upright, while a raster stays as its file stores it. */
import { turnsOf } from '../../../src-shared/orientation.ts';
import { type Orientation, uprightSize } from '../../../src-shared/photo-info.ts';
import type { Region, Size } from '../../../src-shared/region.ts';

interface Stored extends Size {
  orientation: Orientation;
}

export function storedRegion(upright: Region, photo: Stored): Region {
  const { mirrorX, mirrorY, swap } = turnsOf(photo.orientation);
  const whole = uprightSize(photo);
  const { width, height } = upright;
  const x = mirrorX ? whole.width - upright.x - width : upright.x;
  const y = mirrorY ? whole.height - upright.y - height : upright.y;
  return swap ? { x: y, y: x, width: height, height: width } : { x, y, width, height };
}

/** `pixels` holds `channels` elements for each pixel. */
export function turnUpright<Pixels extends Uint8Array | Uint32Array>(
  pixels: Pixels,
  stored: Stored,
  channels = 1,
): Pixels {
  if (stored.orientation === 1) return pixels;
  const { mirrorX, mirrorY, swap } = turnsOf(stored.orientation);
  const { width, height } = uprightSize(stored);
  const [strideX, strideY] = swap ? [channels * stored.width, channels] : [channels, channels * stored.width];
  const step = mirrorX ? -strideX : strideX;
  const upright = new (pixels instanceof Uint32Array ? Uint32Array : Uint8Array)(pixels.length) as Pixels;
  for (let y = 0, to = 0; y < height; y++) {
    let from = (mirrorY ? height - 1 - y : y) * strideY + (mirrorX ? (width - 1) * strideX : 0);
    for (let x = 0; x < width; x++, from += step)
      for (let channel = 0; channel < channels; channel++) upright[to++] = pixels[from + channel];
  }
  return upright;
}
