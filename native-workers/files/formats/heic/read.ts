/** HEIC and AVIF: one container, with HEVC or AV1 inside. libvips has a decoder only for the second. */
import type { Size } from '../../../../src-shared/region.ts';
import { profileForCodePoints } from '../../colour/code-points.ts';
import { findBox } from '../../containers/boxes.ts';
import type { ByteSource } from '../../containers/byte-source.ts';
import { after } from '../../containers/bytes.ts';
import {
  alphaOf,
  auxiliaryKind,
  propertyOf,
  readHeifItems,
  refersTo,
  XMP_CONTENT_TYPE,
  type Heif,
  type Item,
} from '../../containers/heif-items.ts';
import { bareExif } from '../../metadata/exif.ts';
import type { Metadata } from '../../metadata/metadata.ts';
import { damaged, unlessDamaged, unsupported } from '../../photo-error.ts';
import { unpremultiply } from '../../pixels/alpha.ts';
import { MOTION_DROPPED, onlyOneOf, type Header } from '../header.ts';
import { decodeWithLibvips } from '../../codecs/libvips-decode.ts';
import { threaded } from '../../codecs/in-thread.ts';

const libheif = threaded<typeof import('./libheif.ts')>('./libheif', import.meta.url);

const CODED_TYPES = ['hvc1', 'av01'];
const PICTURE_TYPES = [...CODED_TYPES, 'grid', 'iden', 'iovl'];
const MAX_DERIVATIONS = 4;
/** RGB coded as it is, which only lossless files do. */
const IDENTITY_MATRIX = 0;

const sourcesOf = ({ references }: Item): number[] =>
  references.find(({ type }) => type === 'dimg')?.to ?? [];

/** The primary item, or the first tile of the grid that it is. */
function codedItem({ primary, items }: Heif): Item {
  let item: Item | undefined = primary;
  for (let step = 0; item && step < MAX_DERIVATIONS; step++) {
    if (CODED_TYPES.includes(item.type)) return item;
    const first: number | undefined = sourcesOf(item).at(0);
    item = items.find(({ id }) => id === first);
  }
  throw unsupported("this HEIF file's kind of compression");
}

function bitsOf(coded: Item): number {
  const av1 = propertyOf(coded, 'av1C')?.readUInt8(2);
  if (av1 !== undefined) return av1 & 0x40 ? (av1 & 0x20 ? 12 : 10) : 8;
  return 8 + ((propertyOf(coded, 'hvcC')?.readUInt8(17) ?? 0) & 7);
}

/** After the crop and the quarter turns, which the decoder applies in the order listed. */
function shownSize(item: Item): Size {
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

function colourOf(items: Item[], ...kinds: string[]): Buffer | undefined {
  const bodies = items.flatMap(({ properties }) => properties.filter(({ type }) => type === 'colr'));
  return bodies.flatMap(({ body }) => kinds.flatMap((kind) => after(body, kind) ?? [])).at(0);
}

function readMetadata({ primary, items }: Heif, coded: Item): Metadata {
  const own = items.filter((item) => refersTo(item, 'cdsc', primary) || item.references.length === 0);
  const exif = own.find(({ type }) => type === 'Exif')?.read();
  const nclx = colourOf([primary, coded], 'nclx');
  const codePoints = nclx && { primaries: nclx.readUInt16BE(0), transfer: nclx.readUInt16BE(2) };
  return {
    icc: colourOf([primary, coded], 'prof', 'rICC'),
    codePoints,
    impliedIcc: codePoints && profileForCodePoints(codePoints),
    exif: exif && unlessDamaged(() => bareExif(exif.subarray(4 + exif.readUInt32BE(0)))),
    xmp: own.find(({ contentType }) => contentType === XMP_CONTENT_TYPE)?.read(),
  };
}

function droppedParts(source: ByteSource, heif: Heif): string[] {
  const { primary, items } = heif;
  const parts = new Set(items.flatMap(sourcesOf));
  const standsAlone = (item: Item) =>
    PICTURE_TYPES.includes(item.type) &&
    !item.hidden &&
    !parts.has(item.id) &&
    !item.references.some(({ type }) => type === 'thmb' || type === 'auxl');
  const warnings = onlyOneOf(
    1 + items.filter((item) => item !== primary && standsAlone(item)).length,
    'pictures',
  );
  const alpha = alphaOf(heif);
  const kinds = items.filter((item) => item !== alpha && refersTo(item, 'auxl', primary)).map(auxiliaryKind);
  if (kinds.some((kind) => kind.includes('gainmap')) || items.some(({ type }) => type === 'tmap')) {
    warnings.push('The HDR gain map was dropped, so the result shows in standard range.');
  }
  if (kinds.some((kind) => !kind.includes('gainmap')))
    warnings.push('The depth map or portrait mattes were dropped.');
  if (['moov', 'mpvd'].some((type) => unlessDamaged(() => findBox(source, type))))
    warnings.push(MOTION_DROPPED);
  return warnings;
}

export function readHeif(source: ByteSource): Header {
  const heif = readHeifItems(source);
  if (!heif) throw unsupported('an image sequence that has no still picture');
  const coded = codedItem(heif);
  const bits = bitsOf(coded);
  const alpha = alphaOf(heif);
  return {
    ...shownSize(heif.primary),
    space: 'rgb',
    hasAlpha: alpha !== undefined,
    depth: bits <= 8 ? 8 : bits <= 10 ? 10 : 12,
    lossless: colourOf([heif.primary, coded], 'nclx')?.readUInt16BE(4) === IDENTITY_MATRIX,
    upright: true,
    workingBytesPerPixel: bits > 8 ? 24 : 12,
    metadata: readMetadata(heif, coded),
    warnings: droppedParts(source, heif),
    async decode(file, { signal, longestSide }) {
      const raster =
        coded.type === 'av01'
          ? await decodeWithLibvips(file, { signal })
          : await libheif('decodeHeic', [file, longestSide], signal);
      if (alpha && raster.hasAlpha && refersTo(heif.primary, 'prem', alpha))
        await unpremultiply(raster, signal);
      return raster;
    },
  };
}
