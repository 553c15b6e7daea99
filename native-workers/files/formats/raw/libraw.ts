/** LibRaw's module, without the package's entry point, which needs a browser. */
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import type { Size } from '../../../../src-shared/region.ts';
import { cannotDevelop } from './refusal.ts';

/** The fields of LibRaw's `imgdata` that are used here. Width and height are those of the visible area, upright. */
export interface RawInfo extends Size {
  left_margin: number;
  top_margin: number;
  flip: number;
  pixel_aspect: number;
  camera_make: string;
  camera_model: string;
  iso_speed: number;
  /** In seconds. */
  shutter: number;
  aperture: number;
  focal_len: number;
  timestamp: number;
  colors: number;
  /** 0 where the sensor has no mosaic of colour filters. */
  filters: number;
  raw_count: number;
  color_data: { maximum: number; cam_mul: number[]; pre_mul: number[]; rgb_cam: number[][] };
  metadata_common: { ExposureCalibrationShift: number };
  nikon?: { NEFCompression: number };
}

export interface LibRawImage extends Size {
  data: Uint16Array;
  colors: number;
}

export interface LibRawFile {
  metadata(full: true): RawInfo;
  /** Unpacks and processes. It must come before `rawImageData`, after which nothing is processed any more. */
  imageData(): LibRawImage;
  /** The whole frame as unpacked, if it has one sample a cell. */
  rawImageData(): { data: Uint16Array; raw_width: number } | undefined;
}

/** Opens a file, which lasts as long as `use` runs. */
export type LibRaw = <T>(file: Uint8Array, options: object, use: (opened: LibRawFile) => T) => T;

type Load = (options: object) => Promise<{
  LibRaw: new () => LibRawFile & { open(file: Uint8Array, options: object): void; delete(): void };
}>;

/** Linear samples in the camera's own colours, as they lie on the sensor, scaled by nothing in the picture. */
const NO_RENDERING = {
  outputBps: 16,
  outputColor: 0,
  // The wrapper ignores a curve that is not six numbers long.
  gamm: [1, 1, 0, 0, 0, 0],
  noAutoBright: true,
  // By default LibRaw takes the brightest sample for white, if that is above three quarters of it.
  adjustMaximumThr: 0,
  userFlip: 0,
  // This also lets LibRaw use a colour matrix that the file itself holds.
  useCameraWb: true,
};

export async function loadLibRaw(): Promise<LibRaw> {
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
  return (file, options, use) => {
    const opened = new module.LibRaw();
    try {
      opened.open(file, { ...NO_RENDERING, ...options });
      const result = use(opened);
      opened.delete();
      if (!printed.some((line) => /data corrupted|unexpected end of file/i.test(line))) return result;
    } catch (error) {
      // C++ exceptions are no Errors: they arrive as bare pointers, with nothing to tell a user.
      if (error instanceof Error) throw error;
    }
    throw cannotDevelop('it is damaged, or LibRaw does not know its camera or compression');
  };
}
