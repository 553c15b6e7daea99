/** A HEIF file's HDR gain map is a further picture: ISO 21496-1's, or Apple's own kind. */
import { channelCount, type Raster } from '../../../../src-shared/raster.ts';
import type { Size } from '../../../../src-shared/region.ts';
import { join } from '../../containers/bytes.ts';
import { requireWithin } from '../../containers/byte-source.ts';
import {
  auxiliaryKind,
  refersTo,
  sourcesOf,
  writeHeifItems,
  XMP_CONTENT_TYPE,
  type Heif,
  type Item,
} from '../../containers/heif-items.ts';
import type { Metadata } from '../../metadata/metadata.ts';
import { damaged, unlessDamaged } from '../../photo-error.ts';
import { toDepth } from '../../pixels/depth.ts';
import { pickChannels } from '../../pixels/samples.ts';
import { appleStops, fromAppleMap } from './apple-gain-map.ts';
import { colourOf, decodeHeif, shownSize } from './picture.ts';

const TURNS = ['irot', 'imir'];
const MAX_TILES = 1024;
/** So that it fits in one segment of a JPEG. */
const MAX_PROFILE_BYTES = 60_000;
/** A map is scaled to the photo, so its shape need only be right to a pixel or two. */
const ASPECT_TOLERANCE = 0.02;

const isAppleMap = (item: Item): boolean => auxiliaryKind(item).includes('hdrgainmap');

export const listsGainMap = ({ items }: Heif): boolean =>
  items.some((item) => item.type === 'tmap' || isAppleMap(item));

/** A file of its own for a picture that is not the main one, since decoders hand over only that. */
function asOwnFile(heif: Heif, map: Item, fileBytes: number): Buffer {
  const isTurned = map.properties.some(({ type }) => TURNS.includes(type));
  const primary: Item = {
    ...map,
    properties: [
      ...map.properties.filter(({ type }) => type !== 'auxC'),
      ...heif.primary.properties.filter(({ type }) => !isTurned && TURNS.includes(type)),
    ],
    references: map.references.filter(({ type }) => type === 'dimg'),
  };
  const aspect = ({ width, height }: Size) => Math.log(width / height);
  const [own, photo] = [shownSize(primary), shownSize(heif.primary)];
  if (
    !(Math.abs(aspect(own) - aspect(photo)) <= ASPECT_TOLERANCE + 2 / own.height) ||
    own.width > 2 * photo.width
  )
    throw damaged('its gain map does not fit the picture');

  const tileIds = new Set(sourcesOf(map));
  if (tileIds.size > MAX_TILES) throw damaged('its gain map has too many tiles');
  let bytes = 0;
  const tiles = heif.items
    .filter(({ id }) => tileIds.has(id))
    .map((tile) => {
      const content = tile.read();
      requireWithin({ size: fileBytes }, 0, (bytes += content.length));
      return { ...tile, references: [], read: () => content };
    });
  return join(...writeHeifItems({ fileType: heif.fileType, primary, items: [primary, ...tiles] }));
}

async function decodeMap(file: Buffer, signal: AbortSignal | undefined): Promise<Raster> {
  // A copy that owns its memory, as the decoder's thread takes it.
  const copy = Buffer.from(new Uint8Array(file).buffer);
  return toDepth(await decodeHeif(copy, { signal }), 8, { hasProfile: true, signal });
}

const asGrey = (map: Raster): Raster => ({
  ...map,
  space: 'grey',
  data: pickChannels({ data: map.data, stride: channelCount(map), first: 0 }, 1),
});

function isoMap(heif: Heif, fileBytes: number): Metadata['makeGainMap'] {
  const toneMap = heif.items.find((item) => item.type === 'tmap' && sourcesOf(item)[0] === heif.primary.id);
  const map = toneMap && heif.items.find(({ id }) => id === sourcesOf(toneMap)[1]);
  if (!map) return undefined;
  // The first byte is the item's version.
  const [block, file] = [toneMap.read().subarray(1), asOwnFile(heif, map, fileBytes)];
  const icc = colourOf([toneMap], 'prof', 'rICC');
  return async (signal) => {
    const { readIsoParameters, ultraHdrGainMap } = await import('../../metadata/ultra-hdr.ts');
    const parameters = readIsoParameters(block);
    const profile = parameters.inBaseColours ? undefined : icc;
    const isBaseHdr = parameters.headroom[0] >= parameters.headroom[1];
    if (isBaseHdr || !(parameters.inBaseColours || (profile && profile.length < MAX_PROFILE_BYTES)))
      return undefined;
    const decoded = await decodeMap(file, signal);
    const isGrey =
      decoded.space === 'rgb' && decoded.data.every((value, i, all) => value === all[i - (i % 3)]);
    return ultraHdrGainMap(isGrey ? asGrey(decoded) : decoded, parameters, profile);
  };
}

function appleMap(heif: Heif, exif: Buffer | undefined, fileBytes: number): Metadata['makeGainMap'] {
  const map = heif.items.find((item) => isAppleMap(item) && refersTo(item, 'auxl', heif.primary));
  const xmp =
    map && heif.items.find((item) => item.contentType === XMP_CONTENT_TYPE && refersTo(item, 'cdsc', map));
  const stops = appleStops(xmp?.read(), exif);
  if (!map || stops === undefined) return undefined;
  const file = asOwnFile(heif, map, fileBytes);
  return async (signal) => {
    const { ultraHdrGainMap } = await import('../../metadata/ultra-hdr.ts');
    const standard = fromAppleMap(asGrey(await decodeMap(file, signal)), stops);
    return ultraHdrGainMap(standard.map, standard.parameters);
  };
}

/** Undefined if the file has no gain map that can be used. */
export const gainMapMaker = (
  heif: Heif,
  exif: Buffer | undefined,
  fileBytes: number,
): Metadata['makeGainMap'] =>
  unlessDamaged(() => isoMap(heif, fileBytes)) ?? unlessDamaged(() => appleMap(heif, exif, fileBytes));
