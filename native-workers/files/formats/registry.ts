import type { InputFormat, OutputFormat } from '../../../src-shared/formats.ts';
import { avif } from './avif/format.ts';
import { bmp } from './bmp/format.ts';
import type { Format, WrittenFormat } from './format.ts';
import { gif } from './gif/format.ts';
import { heic } from './heic/format.ts';
import { jpeg } from './jpeg/format.ts';
import { jxl } from './jxl/format.ts';
import { png } from './png/format.ts';
import { raw } from './raw/format.ts';
import { tiff } from './tiff/format.ts';
import { webp } from './webp/format.ts';

/** In the order in which they are asked: most RAW files are valid TIFF or HEIF, and AVIF has HEIF's brand too. */
export const DESCRIPTORS: Record<InputFormat, Format> & Record<OutputFormat, WrittenFormat> = {
  jpeg,
  png,
  gif,
  webp,
  bmp,
  raw,
  tiff,
  avif,
  heic,
  jxl,
};
