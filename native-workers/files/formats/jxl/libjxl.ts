/**
 * libjxl, through libvips's WebAssembly build, since sharp's own libvips lacks it. The calls block, and the
 * module keeps its memory, so this runs in a thread.
 */
import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import type Vips from 'wasm-vips';
import type { Orientation } from '../../../../src-shared/photo-info.ts';
import { channelCount, type Raster } from '../../../../src-shared/raster.ts';
import { damaged, Refusal } from '../../photo-error.ts';
import { bitsOf } from '../../pixels/samples.ts';

export interface JxlPicture extends Raster {
  /** That of the samples. libjxl makes one up where the file names its colour space by numbers. */
  icc?: Uint8Array | undefined;
}

interface JxlOptions {
  quality: number;
  lossless: boolean;
  /** Applied to the pixels, as libvips cannot store it. */
  orientation: Orientation;
}

const PROFILE = 'icc-profile-data';
/** Of 9. Effort 5 takes three times as long. */
const EFFORT = 3;
/** Each thread loads the module anew, which costs about as much as coding this many pixels. */
const PIXELS_PER_THREAD = 3e6;
const MAX_THREADS = 4;
/** libjxl gives no cause when it fails. Above this size, the likely one is memory. */
const SAFE_PIXELS = 30e6;
/** libvips picks the depth to write by these names, whatever the samples are. */
const LAYOUTS = {
  8: { format: 'uchar', grey: 'b-w', rgb: 'srgb' },
  16: { format: 'ushort', grey: 'grey16', rgb: 'rgb16' },
  32: { format: 'float', grey: 'scrgb', rgb: 'scrgb' },
} as const;

const tooLarge = (): Refusal =>
  new Refusal("It is too large for the JPEG XL codec's 2 GB of memory. Use TIFF for this photo.");

/** The module's own threads would print them past `printErr`. */
const silenceWarnings = (module: { ENV: Record<string, string> }) => void (module.ENV.VIPS_WARNING = '0');

/** C++ exceptions arrive as objects whose message is a list. */
const messageOf = (error: unknown): string => String((error as { message?: unknown }).message ?? error);

const isOutOfMemory = (error: unknown): boolean => /out of memory|alloc/i.test(messageOf(error));

/**
 * One codec can serve many pictures, such as a DNG's tiles. Integer samples span their type's range.
 * @param pixels how many there are in each picture, which decides the number of threads
 */
export async function openJxl(pixels = 1) {
  const load = createRequire(import.meta.url)('wasm-vips') as typeof Vips;
  const vips = await load({
    dynamicLibraries: ['vips-jxl.wasm'],
    print() {},
    printErr() {},
    preRun: silenceWarnings,
  });
  vips.Cache.max(0);
  vips.concurrency(Math.min(availableParallelism(), MAX_THREADS, Math.ceil(pixels / PIXELS_PER_THREAD)));

  function decode(file: Uint8Array): JxlPicture {
    try {
      const stored = vips.Image.jxlloadBuffer(file, { access: 'sequential', fail_on: 'warning' });
      const { width, height, bands } = stored;
      const icc = stored.getTypeof(PROFILE) ? stored.getBlob(PROFILE).slice() : undefined;
      const data = stored.writeToMemory() as Raster['data'];
      stored.delete();
      return { data, width, height, space: bands < 3 ? 'grey' : 'rgb', hasAlpha: bands % 2 === 0, icc };
    } catch (error) {
      throw isOutOfMemory(error) ? tooLarge() : damaged('its JPEG XL data cannot be decoded');
    }
  }

  function encode(picture: JxlPicture, { quality, lossless, orientation }: JxlOptions): Uint8Array {
    const { data, width, height, space, icc } = picture;
    const layout = LAYOUTS[bitsOf(data)];
    try {
      const image = vips.Image.newFromMemory(
        data,
        width,
        height,
        channelCount(picture),
        vips.BandFormat[layout.format],
      ).copy({
        interpretation: space === 'grey' ? layout.grey : layout.rgb,
      });
      if (icc) image.setBlob(PROFILE, icc);
      image.setInt('orientation', orientation);
      return image.autorot().jxlsaveBuffer({ Q: quality, lossless, effort: EFFORT, keep: 'icc' });
    } catch (error) {
      if (isOutOfMemory(error) || width * height > SAFE_PIXELS) throw tooLarge();
      throw new Refusal('The JPEG XL encoder refused the picture or its profile. Export it as TIFF.');
    }
  }

  return { decode, encode };
}

export const decodeJxl = async (file: Uint8Array, pixels: number): Promise<JxlPicture> =>
  (await openJxl(pixels)).decode(file);

export const encodeJxl = async (picture: JxlPicture, options: JxlOptions): Promise<{ data: Uint8Array }> => ({
  data: (await openJxl(picture.width * picture.height)).encode(picture, options),
});
