/** libvips refuses a TIFF that has both tiles and a plane for each channel, so it is shown each plane as a grey TIFF. */
import { roundUp } from '../../containers/bytes.ts';
import { directorySize, tiffHeader, writeDirectory } from '../../containers/tiff-directories.ts';
import {
  longs,
  numberAt,
  numbersField,
  numbersOf,
  shorts,
  TYPE,
  type Fields,
} from '../../containers/tiff-fields.ts';
import { PHOTOMETRIC, TAG } from '../../containers/tiff-tags.ts';
import { damaged, unsupported } from '../../photo-error.ts';
import { bitsOf, copyChannels, newSamples } from '../../pixels/samples.ts';
import type { Decoded } from '../../codecs/libvips-decode.ts';

const SEPARATE_PLANES = 2;
const MAX_OFFSET = 2 ** 32 - 1;
const SIZES = [TAG.width, TAG.height, TAG.tileWidth, TAG.tileHeight];
const CODING = [TAG.bitsPerSample, TAG.sampleFormat, TAG.compression, TAG.predictor, TAG.fillOrder];

const planeCount = (fields: Fields): number => numberAt(fields, TAG.samplesPerPixel) ?? 1;

export const hasTiledPlanes = (fields: Fields): boolean =>
  fields.has(TAG.tileOffsets) &&
  numberAt(fields, TAG.planarConfiguration) === SEPARATE_PLANES &&
  planeCount(fields) > 1;

function planeFields(fields: Fields, plane: number): Fields {
  const inverted = plane === 0 && numberAt(fields, TAG.photometric) === PHOTOMETRIC.invertedGrey;
  const own: Fields = new Map([
    [TAG.photometric, shorts(inverted ? PHOTOMETRIC.invertedGrey : PHOTOMETRIC.grey)],
  ]);
  for (const tag of [...SIZES, ...CODING]) {
    const value = numberAt(fields, tag);
    if (value !== undefined) own.set(tag, longs(value));
  }
  for (const tag of [TAG.tileOffsets, TAG.tileByteCounts]) {
    const all = numbersOf(fields.get(tag));
    const tiles = all.length / planeCount(fields);
    if (tiles < 1 || !Number.isInteger(tiles)) throw damaged('its planes lack tiles');
    own.set(tag, numbersField(TYPE.long, all.slice(plane * tiles, (plane + 1) * tiles)));
  }
  const tables = fields.get(TAG.jpegTables);
  return tables ? own.set(TAG.jpegTables, tables) : own;
}

export async function decodeTiledPlanes(
  file: Buffer,
  fields: Fields,
  decode: (tiff: Buffer) => Promise<Decoded>,
): Promise<Omit<Decoded, 'space' | 'hasAlpha'>> {
  const littleEndian = file.toString('latin1', 0, 2) === 'II';
  const channels = planeCount(fields);
  const start = roundUp(file.length, 2);
  const size = start + directorySize(planeFields(fields, 0));
  if (size > MAX_OFFSET) throw unsupported('TIFF of over 4 GB in tiled planes');
  const tiff = Buffer.concat([file], size);
  tiffHeader(littleEndian, start).copy(tiff);
  const decodePlane = (plane: number) => {
    writeDirectory(planeFields(fields, plane), start, littleEndian).copy(tiff, start);
    return decode(tiff);
  };

  const { data: first, width, height } = await decodePlane(0);
  const data = newSamples(bitsOf(first), first.length * channels);
  for (let plane = 0; plane < channels; plane++) {
    const samples = plane === 0 ? first : (await decodePlane(plane)).data;
    copyChannels({ data: samples, stride: 1, first: 0 }, { data, stride: channels, first: plane }, 1);
  }
  return { data, width, height, channels };
}
