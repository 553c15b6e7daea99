/** One picture of a HEIF file, with HEVC or AV1 inside. libvips has a decoder only for the second. */
import type { Raster } from '../../../../src-shared/raster.ts';
import type { Size } from '../../../../src-shared/region.ts';
import { threaded } from '../../codecs/in-thread.ts';
import { decodeWithLibvips } from '../../codecs/libvips-decode.ts';
import { bufferSource } from '../../containers/byte-source.ts';
import { after } from '../../containers/bytes.ts';
import { propertyOf, readHeifItems, sourcesOf, type Heif, type Item } from '../../containers/heif-items.ts';
import { damaged, unsupported } from '../../photo-error.ts';
import type { DecodeOptions } from '../header.ts';

const libheif = threaded<typeof import('./libheif.ts')>('./libheif', import.meta.url);

const CODED_TYPES = ['hvc1', 'av01'];
export const PICTURE_TYPES = [...CODED_TYPES, 'grid', 'iden', 'iovl'];
const MAX_DERIVATIONS = 4;

/** The primary item, or the first tile of the grid that it is. */
export function codedItem({ primary, items }: Heif): Item {
  let item: Item | undefined = primary;
  for (let step = 0; item && step < MAX_DERIVATIONS; step++) {
    if (CODED_TYPES.includes(item.type)) return item;
    const first: number | undefined = sourcesOf(item).at(0);
    item = items.find(({ id }) => id === first);
  }
  throw unsupported("this HEIF file's kind of compression");
}

export function codedBits(coded: Item): number {
  const av1 = propertyOf(coded, 'av1C')?.readUInt8(2);
  if (av1 !== undefined) return av1 & 0x40 ? (av1 & 0x20 ? 12 : 10) : 8;
  return 8 + ((propertyOf(coded, 'hvcC')?.readUInt8(17) ?? 0) & 7);
}

/** After the crop and the quarter turns, which the decoder applies in the order listed. */
export function shownSize(item: Item): Size {
  const extent = propertyOf(item, 'ispe');
  if (!extent) throw damaged('its picture has no size');
  let [width, height] = [extent.readUInt32BE(4), extent.readUInt32BE(8)];
  for (const { type, body } of item.properties) {
    if (type === 'irot' && body[0] & 1) [width, height] = [height, width];
    if (type !== 'clap') continue;
    const cropped = (side: number, at: number) =>
      Math.min(side, Math.round(body.readUInt32BE(at) / body.readUInt32BE(at + 4)));
    [width, height] = [cropped(width, 0), cropped(height, 8)];
  }
  return { width, height };
}

export function colourOf(items: Item[], ...kinds: string[]): Buffer | undefined {
  const bodies = items.flatMap(({ properties }) => properties.filter(({ type }) => type === 'colr'));
  return bodies.flatMap(({ body }) => kinds.flatMap((kind) => after(body, kind) ?? [])).at(0);
}

/** The main picture, upright. Takes the file. */
export function decodeHeif(file: Buffer, { signal, longestSide }: DecodeOptions): Promise<Raster> {
  const heif = readHeifItems(bufferSource(file));
  // libheif would unpack compressed XMP, with no limit.
  for (const { contentType, typeAt } of heif?.items ?? [])
    if (contentType && typeAt) file.write('skip', typeAt, 'latin1');
  return heif && codedItem(heif).type === 'av01'
    ? decodeWithLibvips(file, { signal })
    : libheif('decodeHeic', [file, longestSide], signal);
}
