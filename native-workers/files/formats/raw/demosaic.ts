/** Makes an upright RGB picture of a sensor's codes. A mosaic goes back to LibRaw, as plain DNGs of a band each. */
import type { Raster } from '../../../../src-shared/raster.ts';
import { intersect, wholeOf, type Region, type Size } from '../../../../src-shared/region.ts';
import { latin1, roundUp, u8 } from '../../containers/bytes.ts';
import { bytesField, shorts, TYPE } from '../../containers/tiff-fields.ts';
import { wrapInTiff } from '../../containers/tiff-image.ts';
import { TAG } from '../../containers/tiff-tags.ts';
import { FLIP } from './camera.ts';
import { COLOUR_FILTER_ARRAY, COMPRESSION, RAW_TAG } from './directories.ts';
import type { LibRaw, LibRawImage } from './libraw.ts';
import { patternSide, PERIOD, phaseOf, type Sensor } from './sensor.ts';

/** LibRaw takes 20 bytes a pixel, hence the bands. It interpolates X-Trans only from 512 rows up. */
const LEAST_BAND_ROWS = 44 * PERIOD;
/** Further than any interpolation reaches, and a whole number of patterns. */
const MARGIN = PERIOD;
/** LibRaw's number for the method. For X-Trans it takes three passes of Markesteijn's instead. */
const DHT = 11;

type Codes = Sensor & { data: Uint16Array };

function bandAsDng(codes: Codes, side: number, top: number, bottom: number): Buffer {
  const { width, colours } = codes;
  const pattern = Array.from(
    { length: side * side },
    (_, i) => colours[phaseOf(codes, i % side, Math.floor(i / side))],
  );
  const data = codes.data.subarray(top * width, bottom * width);
  return wrapInTiff(
    { data, width, height: bottom - top, space: 'grey', hasAlpha: false },
    new Map([
      [TAG.compression, shorts(COMPRESSION.none)],
      [TAG.photometric, shorts(COLOUR_FILTER_ARRAY)],
      [TAG.make, bytesField(TYPE.ascii, latin1('Plateau\0'))],
      [TAG.dngVersion, bytesField(TYPE.byte, u8(1, 4, 0, 0))],
      [RAW_TAG.patternSize, shorts(side, side)],
      [RAW_TAG.pattern, bytesField(TYPE.byte, u8(...pattern))],
    ]),
  );
}

export const flippedSize = ({ width, height }: Size, flip: number): Size =>
  flip & FLIP.transpose ? { width: height, height: width } : { width, height };

/** Copies `part` of the picture, from a band that starts at row `top`, to its place in the cropped and upright result. */
function place(
  band: LibRawImage,
  top: number,
  part: Region,
  crop: Region,
  flip: number,
  result: Uint16Array,
): void {
  const [columnStep, rowStep] = flip & FLIP.transpose ? [3 * crop.height, 3] : [3, 3 * crop.width];
  const { data, colors } = band;
  // A monochrome sensor's picture becomes RGB too, to match the profile.
  const [green, blue] = colors === 1 ? [0, 0] : [1, 2];
  const [first, step] = flip & FLIP.columns ? [(crop.width - 1) * columnStep, -columnStep] : [0, columnStep];
  for (let y = part.y; y < part.y + part.height; y++) {
    let to = first + rowStep * (flip & FLIP.rows ? crop.y + crop.height - 1 - y : y - crop.y);
    let from = ((y - top) * band.width + crop.x) * colors;
    for (let x = 0; x < crop.width; x++, from += colors, to += step) {
      result[to] = data[from];
      result[to + 1] = data[from + green];
      result[to + 2] = data[from + blue];
    }
  }
}

/** With `halfSize`, each square of four cells of a mosaic becomes one pixel, which needs no interpolation. */
export function demosaic(
  libRaw: LibRaw,
  codes: Codes,
  wanted: Region,
  flip: number,
  halfSize: boolean,
): Raster {
  const side = patternSide(codes) ?? 1;
  const shift = halfSize && side > 1 && Math.min(wanted.width, wanted.height) > 1 ? 1 : 0;
  const shrunk = ({ x, y, width, height }: Region): Region => ({
    x: x >> shift,
    y: y >> shift,
    width: width >> shift,
    height: height >> shift,
  });
  const crop = shrunk(wanted);
  const data = new Uint16Array(3 * crop.width * crop.height);
  if (side === 1) place({ ...codes, colors: codes.channels }, 0, crop, crop, flip, data);
  else {
    const bands = Math.max(1, Math.floor(codes.height / LEAST_BAND_ROWS));
    const startOf = (band: number) => Math.min(codes.height, roundUp((band * codes.height) / bands, PERIOD));
    const options = { noAutoScale: true, userQual: DHT, halfSize: shift === 1 };
    for (let i = 0; i < bands; i++) {
      const [start, end] = [startOf(i), startOf(i + 1)];
      const [top, bottom] = [Math.max(0, start - MARGIN), Math.min(codes.height, end + MARGIN)];
      const band = libRaw(bandAsDng(codes, side, top, bottom), options, (opened) => opened.imageData());
      const part = intersect(shrunk({ ...wholeOf(codes), y: start, height: end - start }), crop);
      place(band, top >> shift, part, crop, flip, data);
    }
  }
  return { data, ...flippedSize(crop, flip), space: 'rgb', hasAlpha: false };
}
