/** An opaque frame travels as it leaves the colour conversion, as grey or RGB, and becomes RGBA only in the window. */
import type { Picture } from './preview.ts';
import { areaOf } from './region.ts';

/** Whole words are stored, red in the low byte, as every supported processor has it. */
function expand(bytes: Uint8Array, channels: number, words: Int32Array): void {
  const [green, blue] = channels === 1 ? [0, 0] : [1, 2];
  for (let pixel = 0, at = 0; pixel < words.length; pixel++, at += channels)
    words[pixel] = bytes[at] | (bytes[at + green] << 8) | (bytes[at + blue] << 16) | (255 << 24);
}

/** Gives RGBA. Each result overwrites the one before it, which spares fresh memory. */
export function unpacker(): (picture: Picture) => Picture {
  let words = new Int32Array();
  return (picture) => {
    const [{ data }, pixels] = [picture, areaOf(picture)];
    if (data.length === 4 * pixels) return picture;
    if (words.length !== pixels) words = new Int32Array(pixels);
    expand(data, data.length / pixels, words);
    return { ...picture, data: new Uint8Array(words.buffer) };
  };
}
