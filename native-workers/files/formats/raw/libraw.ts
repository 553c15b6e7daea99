/** LibRaw's module, without the package's entry point, which needs a browser. */
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import type { Raster } from '../../../../src-shared/raster.ts';
import type { Size } from '../../../../src-shared/region.ts';
import { ADOBE_RGB } from '../../colour/matrix-profile.ts';
import { Refusal } from '../../photo-error.ts';

interface LibRaw {
  open(file: Uint8Array, settings: object): void;
  metadata(full: boolean): Size;
  imageData(): (Size & { data: Uint16Array; colors: number }) | undefined;
}

type Load = (options: object) => Promise<{ LibRaw: new () => LibRaw }>;

const DEVELOPMENT = {
  outputBps: 16,
  // Adobe RGB. The wrapper ignores a curve that is not six numbers long.
  outputColor: 2,
  gamm: [1 / ADOBE_RGB.curve, 0, 0, 0, 0, 0],
  useCameraWb: true,
  // LibRaw's default brightens until one pixel in a hundred is clipped.
  autoBrightThr: 0.001,
};

const refusal = (): Refusal =>
  new Refusal(
    'This camera RAW cannot be developed: it is damaged, or LibRaw does not know its camera or compression. ' +
      'Export a 16-bit TIFF from your RAW converter, and open that.',
  );

async function withLibRaw<T>(file: Uint8Array, settings: object, use: (raw: LibRaw) => T): Promise<T> {
  const { resolve } = createRequire(import.meta.url);
  const { default: load } = (await import(pathToFileURL(resolve('libraw-wasm/dist/libraw.js')).href)) as {
    default: Load;
  };
  // LibRaw carries on past corrupt data, and tells only its standard error.
  const printed: string[] = [];
  const module = await load({
    wasmBinary: await readFile(resolve('libraw-wasm/dist/libraw.wasm')),
    print() {},
    printErr: (line: string) => printed.push(line),
  });
  try {
    const raw = new module.LibRaw();
    raw.open(file, settings);
    const result = use(raw);
    if (!printed.some((line) => /data corrupted|unexpected end of file/i.test(line))) return result;
  } catch {
    // C++ exceptions arrive as bare pointers, with nothing to tell a user.
  }
  throw refusal();
}

/** Upright, as it will be developed. */
export const measureRaw = (file: Uint8Array): Promise<Size> =>
  withLibRaw(file, DEVELOPMENT, (raw) => {
    const { width, height } = raw.metadata(false);
    return { width, height };
  });

/** For a thumbnail, each square of four sensor cells becomes one pixel, which needs no interpolation. */
export async function developRaw(file: Uint8Array, longestSide?: number): Promise<Raster> {
  const image = await withLibRaw(file, { ...DEVELOPMENT, halfSize: longestSide !== undefined }, (raw) =>
    raw.imageData(),
  );
  if (!image || (image.colors !== 1 && image.colors !== 3)) throw refusal();
  const { data, width, height, colors } = image;
  // A monochrome sensor's picture becomes RGB too, to match the profile.
  const rgb = colors === 3 ? data : new Uint16Array(3 * data.length).map((_, i) => data[Math.floor(i / 3)]);
  return { data: rgb, width, height, space: 'rgb', hasAlpha: false };
}
