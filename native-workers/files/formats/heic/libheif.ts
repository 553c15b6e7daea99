/** libheif's C interface. The package's own wrapper decodes to 8 bits only, and leaves failed tiles blank. */
import { createRequire } from 'node:module';
import type { Raster } from '../../../../src-shared/raster.ts';
import { damaged, Refusal } from '../../photo-error.ts';

type Call =
  | 'context_alloc'
  | 'context_read_from_memory_without_copy'
  | 'context_get_primary_image_handle'
  | 'context_set_max_decoding_threads'
  | 'image_handle_get_list_of_thumbnail_IDs'
  | 'image_handle_get_thumbnail'
  | 'image_handle_get_width'
  | 'image_handle_get_height'
  | 'image_handle_has_alpha_channel'
  | 'image_handle_get_luma_bits_per_pixel'
  | 'decoding_options_alloc'
  | 'decode_image'
  | 'image_get_width'
  | 'image_get_height'
  | 'image_get_bits_per_pixel_range'
  | 'image_get_plane_readonly';

/** The heap's views are replaced whenever it grows. */
type Libheif = Record<`_heif_${Call}` | '_malloc', (...values: number[]) => number> & {
  HEAPU8: Uint8Array;
  HEAPU16: Uint16Array;
  HEAPU32: Uint32Array;
};

const RGB = 1;
const INTERLEAVED_CHANNEL = 10;
/** heif_chroma: RGB and RGBA in bytes, and in little-endian words. */
const CHROMA = { shallow: [10, 11], deep: [14, 15] };
const STRICT_DECODING_AT = 21;
const MEMORY_ERROR = 6;
const MAX_THUMBNAILS = 8;

const tooLarge = (): Refusal =>
  new Refusal(
    "It is too large for the HEIC decoder's 2 GB of memory. Save it as TIFF in another program first.",
  );

export function decodeHeic(file: Uint8Array, longestSide?: number): Raster {
  const load = createRequire(import.meta.url)('libheif-js/libheif-wasm/libheif.js') as (
    options: object,
  ) => Libheif;
  const heif = load({ print() {}, printErr() {} });
  const word = (address: number) => heif.HEAPU32[address >>> 2];
  const [status, out, input] = [12, 4 * MAX_THUMBNAILS, file.length].map((size) => heif._malloc(size));
  if (input === 0) throw tooLarge();
  /** For the functions that return a heif_error, which is passed first: a code, a subcode and a message. */
  const checked = (call: Call, ...values: number[]) => {
    heif[`_heif_${call}`](status, ...values);
    if (word(status) === 0) return word(out);
    const message = heif.HEAPU8.subarray(word(status + 8), heif.HEAPU8.indexOf(0, word(status + 8)));
    throw word(status) === MEMORY_ERROR ? tooLarge() : damaged(Buffer.from(message).toString().trim());
  };

  heif.HEAPU8.set(file, input);
  const context = heif._heif_context_alloc();
  heif._heif_context_set_max_decoding_threads(context, 0);
  checked('context_read_from_memory_without_copy', context, input, file.length, 0);
  const primary = checked('context_get_primary_image_handle', context, out);
  const sideOf = (handle: number) =>
    Math.max(heif._heif_image_handle_get_width(handle), heif._heif_image_handle_get_height(handle));
  const count = longestSide
    ? heif._heif_image_handle_get_list_of_thumbnail_IDs(primary, out, MAX_THUMBNAILS)
    : 0;
  const handle = Array.from({ length: count }, (_, i) => word(out + 4 * i))
    .map((id) => checked('image_handle_get_thumbnail', primary, id, out))
    .reduce(
      (best, next) => (sideOf(next) >= (longestSide ?? 0) && sideOf(next) < sideOf(best) ? next : best),
      primary,
    );

  const hasAlpha = heif._heif_image_handle_has_alpha_channel(handle) !== 0;
  const deep = heif._heif_image_handle_get_luma_bits_per_pixel(handle) > 8;
  const options = heif._heif_decoding_options_alloc();
  heif.HEAPU8[options + STRICT_DECODING_AT] = 1;
  const image = checked(
    'decode_image',
    handle,
    out,
    RGB,
    CHROMA[deep ? 'deep' : 'shallow'][Number(hasAlpha)],
    options,
  );
  const width = heif._heif_image_get_width(image, INTERLEAVED_CHANNEL);
  const height = heif._heif_image_get_height(image, INTERLEAVED_CHANNEL);
  const plane = heif._heif_image_get_plane_readonly(image, INTERLEAVED_CHANNEL, out) >>> 0;

  const rowLength = width * (hasAlpha ? 4 : 3);
  const heap = deep ? heif.HEAPU16 : heif.HEAPU8;
  const data = new (deep ? Uint16Array : Uint8Array)(rowLength * height);
  for (let y = 0; y < height; y++) {
    const start = (plane + y * word(out)) / heap.BYTES_PER_ELEMENT;
    data.set(heap.subarray(start, start + rowLength), y * rowLength);
  }
  const scale = 0xffff / (2 ** heif._heif_image_get_bits_per_pixel_range(image, INTERLEAVED_CHANNEL) - 1);
  if (deep) for (let i = 0; i < data.length; i++) data[i] = data[i] * scale + 0.5;
  return { data, width, height, space: 'rgb', hasAlpha };
}
