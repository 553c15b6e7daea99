import type { Picture } from '../../src-shared/preview.ts';

/** Fixed for the window's life, as a canvas's colour space is. Chromium converts from it to each screen's own. */
export const CANVAS_SPACE = matchMedia('(color-gamut: p3)').matches ? 'display-p3' : 'srgb';

export interface Pixels extends Omit<Picture, 'data'> {
  data: Uint8Array | Uint8ClampedArray;
}

/** Gives a canvas these pixels and their size. */
export function putPixels(canvas: HTMLCanvasElement, { data, width, height, space }: Pixels): void {
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const bytes = new Uint8ClampedArray(data.buffer as ArrayBuffer, data.byteOffset, data.length);
  canvas
    .getContext('2d', { colorSpace: CANVAS_SPACE })
    ?.putImageData(new ImageData(bytes, width, height, { colorSpace: space }), 0, 0);
}

/** An unseen canvas that makes pixels drawable, and uploads them only when they change. */
export class PixelCanvas {
  readonly #canvas = document.createElement('canvas');
  #held?: Pixels;

  holding(pixels: Pixels): HTMLCanvasElement {
    if (pixels !== this.#held) putPixels(this.#canvas, pixels);
    this.#held = pixels;
    return this.#canvas;
  }
}
