import type { Orientation } from '../../../../src-shared/photo-info.ts';
import type { Raster } from '../../../../src-shared/raster.ts';
import { bufferSource } from '../../containers/byte-source.ts';
import { join, latin1, startsWith, u16, u32, u8 } from '../../containers/bytes.ts';
import {
  alphaOf,
  readHeifItems,
  writeHeifItems,
  XMP_CONTENT_TYPE,
  type Heif,
  type Item,
  type ItemProperty,
} from '../../containers/heif-items.ts';
import { openRaster } from '../../libvips.ts';
import type { Metadata } from '../../metadata/metadata.ts';
import { bitsOf, copyChannels, newSamples } from '../../pixels/samples.ts';
import type { Encoding } from '../encoding.ts';

/** The reference encoder's default speed; sharp's own default takes several times as long. */
const EFFORT = 3;
/** What libheif codes with when it writes no nclx: BT.601's matrix, at full range. */
const DEFAULT_MATRIX_AND_RANGE = join(u16(6), u8(0x80));

/** Viewers of AVIF ignore EXIF's orientation. They turn anticlockwise by `irot`, then mirror by `imir`. */
const TRANSFORMS: Record<Orientation, { irot?: number; imir?: number }> = {
  1: {},
  2: { imir: 1 },
  3: { irot: 2 },
  4: { imir: 0 },
  5: { irot: 1, imir: 0 },
  6: { irot: 3 },
  7: { irot: 3, imir: 0 },
  8: { irot: 1 },
};

async function encodeItems(raster: Raster, { depth, quality }: Encoding, lossless: boolean): Promise<Heif> {
  const bitdepth = depth === 8 || depth === 10 ? depth : 12;
  const options = {
    quality,
    lossless,
    effort: EFFORT,
    bitdepth,
  } as const;
  const heif = readHeifItems(bufferSource(await openRaster(raster).avif(options).toBuffer()));
  if (!heif) throw new Error('libvips wrote an AVIF with no picture');
  return heif;
}

/** libheif codes alpha as lossily as colour, so it is taken from a lossless copy whose colour is blank. */
async function losslessAlpha(encoding: Encoding): Promise<Item | undefined> {
  const { raster } = encoding;
  const data = newSamples(bitsOf(raster.data), raster.data.length);
  copyChannels({ data: raster.data, stride: 4, first: 3 }, { data, stride: 4, first: 3 }, 1);
  return alphaOf(await encodeItems({ ...raster, data }, encoding, true));
}

function withColour(properties: ItemProperty[], { icc, codePoints }: Metadata): ItemProperty[] {
  const colr = (kind: string, ...parts: Buffer[]) => ({
    type: 'colr',
    body: join(latin1(kind), ...parts),
    essential: false,
  });
  const nclx = properties.find(({ type, body }) => type === 'colr' && startsWith(body, 'nclx'));
  const matrixAndRange = nclx?.body.subarray(8) ?? DEFAULT_MATRIX_AND_RANGE;
  const named = codePoints
    ? colr('nclx', u16(codePoints.primaries, codePoints.transfer), matrixAndRange)
    : nclx;
  // Descriptions must come before any crop or turn.
  return [
    ...(icc ? [colr('prof', icc)] : []),
    ...(named ? [named] : []),
    ...properties.filter((found) => found !== nclx),
  ];
}

export async function encodeAvif(encoding: Encoding): Promise<Uint8Array[]> {
  const { raster, metadata, orientation, lossless } = encoding;
  const heif = await encodeItems(raster, encoding, lossless);
  const { primary, items } = heif;
  const alpha = alphaOf(heif);
  const exact = alpha && !lossless ? await losslessAlpha(encoding) : undefined;
  if (alpha && exact) Object.assign(alpha, { properties: exact.properties, read: exact.read });

  primary.properties = withColour(primary.properties, metadata);
  for (const [type, value] of Object.entries(TRANSFORMS[orientation])) {
    for (const item of [primary, alpha]) item?.properties.push({ type, body: u8(value), essential: true });
  }
  const describe = (type: string, bytes: Buffer, contentType?: string) => {
    const id = Math.max(...items.map((item) => item.id)) + 1;
    const references = [{ type: 'cdsc', to: [primary.id] }];
    items.push({ id, type, contentType, hidden: false, properties: [], references, read: () => bytes });
  };
  if (metadata.exif) describe('Exif', join(u32(0), metadata.exif));
  if (metadata.xmp) describe('mime', metadata.xmp, XMP_CONTENT_TYPE);
  return writeHeifItems(heif);
}
