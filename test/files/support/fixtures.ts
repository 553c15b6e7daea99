/** Small files of every kind, made on the spot. */
import { writeFileSync } from 'node:fs';
import sharp, { type Sharp } from 'sharp';
import { bufferSource } from '../../../native-workers/files/containers/byte-source.ts';
import { join, latin1, u32LittleEndian } from '../../../native-workers/files/containers/bytes.ts';
import { pngChunk } from '../../../native-workers/files/formats/png/chunks.ts';
import { openTiff, readDirectory } from '../../../native-workers/files/containers/tiff-directories.ts';
import {
  bytesField,
  shorts,
  TYPE,
  type Fields,
} from '../../../native-workers/files/containers/tiff-fields.ts';
import { wrapInTiff } from '../../../native-workers/files/containers/tiff-image.ts';
import { TAG } from '../../../native-workers/files/containers/tiff-tags.ts';
import { readPhoto } from '../../../native-workers/files/read-photo.ts';
import { denoiseFile, type DenoiseFileOptions } from '../../../native-workers/index.ts';
import { OUTPUT_FORMATS } from '../../../src-shared/formats.ts';
import { channelCount, fullScale, type Raster } from '../../../src-shared/raster.ts';
import { scratchFolder } from '../../support/scratch.ts';

export const [WIDTH, HEIGHT] = [40, 24];

/** Ramps with no symmetry, a different one in each channel, that use the low bits of deep samples too. */
export function ramps(space: Raster['space'] = 'rgb', bits: 8 | 16 | 32 = 8, hasAlpha = false): Raster {
  const channels = channelCount({ space, hasAlpha });
  const data = new { 8: Uint8Array, 16: Uint16Array, 32: Float32Array }[bits](WIDTH * HEIGHT * channels);
  data.forEach((_, i) => {
    const [c, x, y] = [i % channels, Math.floor(i / channels) % WIDTH, Math.floor(i / channels / WIDTH)];
    data[i] = fullScale({ data }) * (0.1 + 0.09 * c + (0.31 * x) / WIDTH + (0.13 * y) / HEIGHT / (c + 1));
  });
  return { data, width: WIDTH, height: HEIGHT, space, hasAlpha };
}

export const picture = (hasAlpha = false): Sharp =>
  sharp(ramps('rgb', 8, hasAlpha).data, {
    raw: { width: WIDTH, height: HEIGHT, channels: hasAlpha ? 4 : 3 },
  });

export function saved(bytes: Uint8Array, name = 'photo'): string {
  const path = scratchFolder().at(name);
  writeFileSync(path, bytes);
  return path;
}

/** At zero strength, unless the options say otherwise. */
export async function exported(input: string, options: DenoiseFileOptions = {}) {
  const { output, warnings } = await denoiseFile(input, scratchFolder().root, { strength: 0, ...options });
  // The fixtures have no noise, and the pipeline says so.
  const ofFiles = warnings.filter((warning) => !warning.includes('If the photo looks noisy'));
  return { ...(await readPhoto(output ?? '')), warnings: ofFiles };
}

/** After the signature and IHDR. */
export const withPngChunk = (png: Buffer, type: string, ...parts: Buffer[]): Buffer =>
  join(png.subarray(0, 33), pngChunk(type, ...parts), png.subarray(33));

export const withJpegSegments = (jpeg: Buffer, ...segments: Buffer[]): Buffer =>
  join(jpeg.subarray(0, 2), ...segments, jpeg.subarray(2));

export const text = (value: string) => bytesField(TYPE.ascii, latin1(`${value}\0`));

export function firstDirectory(tiff: Buffer): Fields {
  const opened = openTiff(bufferSource(tiff));
  return readDirectory(opened, opened.first).fields;
}

export const jpegWith = async (...segments: Buffer[]) =>
  saved(withJpegSegments(await picture().jpeg().toBuffer(), ...segments), 'photo.jpg');

/** A packet with one description, which has these attributes and this content. */
export const xmpPacket = (attributes: string, content = ''): Buffer =>
  Buffer.from(
    '<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">' +
      `<rdf:Description rdf:about="" xmlns:xmp="http://ns.adobe.com/xap/1.0/" ${attributes}>${content}` +
      '</rdf:Description></rdf:RDF></x:xmpmeta>',
  );

/** With a header of 40 bytes. `table` is the palette or the masks. */
export function bmp(
  width: number,
  height: number,
  bits: number,
  compression: number,
  table: number[],
  rows: number[],
) {
  const words = (...values: number[]) => join(...values.map((value) => u32LittleEndian(value >>> 0)));
  const start = 54 + 4 * table.length;
  const header = words(start + rows.length, 0, start, 40, width, height, (bits << 16) | 1, compression);
  return join(latin1('BM'), header, words(rows.length, 0, 0, 0, 0, ...table), Buffer.from(rows));
}

/** A sensor's mosaic that is twice as bright in its right half. */
export function dng(width: number, height: number, more = []): Buffer {
  const data = Uint16Array.from({ length: width * height }, (_, i) => (i % width < width / 2 ? 8000 : 16000));
  const [patternSize, pattern, colourFilterArray] = [33421, 33422, 32803];
  return wrapInTiff(
    { data, width, height, space: 'grey', hasAlpha: false },
    new Map([
      [TAG.compression, shorts(1)],
      [TAG.photometric, shorts(colourFilterArray)],
      [TAG.make, text('Maker')],
      [TAG.model, text('Model')],
      [patternSize, shorts(2, 2)],
      [pattern, bytesField(TYPE.byte, Buffer.from([0, 1, 1, 2]))],
      [TAG.dngVersion, bytesField(TYPE.byte, Buffer.from([1, 4, 0, 0]))],
      ...more,
    ]),
  );
}

/** JPEG XL's codec takes a second to start and sharp cannot read it, so it has a few tests of its own. */
export const NATIVE_FORMATS = OUTPUT_FORMATS.filter((format) => format !== 'jxl');
