/** HEIC and AVIF, which have one container. */
import { inflateSync } from 'node:zlib';
import { profileForCodePoints } from '../../colour/code-points.ts';
import { findBox } from '../../containers/boxes.ts';
import type { ByteSource } from '../../containers/byte-source.ts';
import {
  alphaOf,
  auxiliaryKind,
  readHeifItems,
  refersTo,
  sourcesOf,
  XMP_CONTENT_TYPE,
  type Heif,
  type Item,
} from '../../containers/heif-items.ts';
import { boundedInflater, droppedBlock } from '../../metadata/bounds.ts';
import { bareExif } from '../../metadata/exif.ts';
import type { Metadata } from '../../metadata/metadata.ts';
import { unlessDamaged, unsupported } from '../../photo-error.ts';
import { unpremultiply } from '../../pixels/alpha.ts';
import { GAIN_MAP_DROPPED, MOTION_DROPPED, onlyOneOf, type Header } from '../header.ts';
import { gainMapMaker, listsGainMap } from './gain-map.ts';
import { codedBits, codedItem, colourOf, decodeHeif, PICTURE_TYPES, shownSize } from './picture.ts';

/** RGB coded as it is, which only lossless files do. */
const IDENTITY_MATRIX = 0;

function readXmp(item: Item | undefined, warnings: string[]): Buffer | undefined {
  try {
    return item?.compressed ? boundedInflater(inflateSync)(item.read()) : item?.read();
  } catch (error) {
    warnings.push(droppedBlock('XMP', error));
    return undefined;
  }
}

function readMetadata({ primary, items }: Heif, coded: Item, warnings: string[]): Metadata {
  const own = items.filter((item) => refersTo(item, 'cdsc', primary) || item.references.length === 0);
  const exif = own.find(({ type }) => type === 'Exif')?.read();
  const nclx = colourOf([primary, coded], 'nclx');
  const codePoints = nclx && { primaries: nclx.readUInt16BE(0), transfer: nclx.readUInt16BE(2) };
  return {
    icc: colourOf([primary, coded], 'prof', 'rICC'),
    codePoints,
    impliedIcc: codePoints && profileForCodePoints(codePoints),
    exif: exif && unlessDamaged(() => bareExif(exif.subarray(4 + exif.readUInt32BE(0)))),
    xmp: readXmp(
      own.find(({ contentType }) => contentType === XMP_CONTENT_TYPE),
      warnings,
    ),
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
  const bits = codedBits(coded);
  const alpha = alphaOf(heif);
  const warnings = droppedParts(source, heif);
  const metadata = readMetadata(heif, coded, warnings);
  const makeGainMap = listsGainMap(heif) ? gainMapMaker(heif, metadata.exif, source.size) : undefined;
  if (listsGainMap(heif) && !makeGainMap) warnings.push(GAIN_MAP_DROPPED);
  return {
    ...shownSize(heif.primary),
    space: 'rgb',
    hasAlpha: alpha !== undefined,
    depth: bits <= 8 ? 8 : bits <= 10 ? 10 : 12,
    lossless: colourOf([heif.primary, coded], 'nclx')?.readUInt16BE(4) === IDENTITY_MATRIX,
    upright: true,
    workingBytesPerPixel: bits > 8 ? 24 : 12,
    metadata: { ...metadata, makeGainMap },
    warnings,
    async decode(file, options) {
      const { signal } = options;
      const raster = await decodeHeif(file, options);
      if (alpha && raster.hasAlpha && refersTo(heif.primary, 'prem', alpha))
        await unpremultiply(raster, signal);
      return raster;
    },
  };
}
