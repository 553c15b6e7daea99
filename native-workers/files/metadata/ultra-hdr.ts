/** Makes a gain map for a JPEG, described both as ISO 21496-1 and as Ultra HDR's XMP, since viewers know one or the other. */
import type { Raster } from '../../../src-shared/raster.ts';
import { join, latin1, u16, u32, u8 } from '../containers/bytes.ts';
import { bareMarker, MARKER, segment, SIGNATURE } from '../containers/jpeg-segments.ts';
import { openRaster } from '../libvips.ts';
import { damaged } from '../photo-error.ts';
import { ISO_GAIN_MAP, type GainMap } from './gain-map.ts';
import { attribute, element, Xmp } from './xmp.ts';

/** ISO 21496-1's parameters for one channel, in its order, by their names in XMP. Gains are in stops. */
const CHANNEL_FIGURES = ['GainMapMin', 'GainMapMax', 'Gamma', 'OffsetSDR', 'OffsetHDR'] as const;

export interface GainMapParameters {
  /** In stops: the screen's headroom at which the map starts to apply, and at which it applies in full. */
  headroom: [number, number];
  /** One or three. */
  channels: Record<(typeof CHANNEL_FIGURES)[number], number>[];
  /** Whether the gains apply in the photo's own primaries, or in those of the map's profile. */
  inBaseColours: boolean;
}

const FLAG = { threeChannels: 0x80, inBaseColours: 0x40 };
const VERSIONS = u16(0, 0);
const DENOMINATOR = 1e6;
const MAX_FIGURE = 1000;
const QUALITY = 95;

export function readIsoParameters(block: Buffer): GainMapParameters {
  if (block.readUInt16BE(0) !== 0) throw damaged('its gain map is of a later version');
  const flags = block.readUInt8(VERSIONS.length);
  const figure = (index: number) => {
    const at = VERSIONS.length + 1 + 8 * index;
    // Headroom and gamma are unsigned.
    const isSigned = index >= 2 && (index - 2) % CHANNEL_FIGURES.length !== 2;
    const value = (isSigned ? block.readInt32BE(at) : block.readUInt32BE(at)) / block.readUInt32BE(at + 4);
    if (!(Math.abs(value) < MAX_FIGURE)) throw damaged('its gain map is malformed');
    return value;
  };
  const channels = Array.from({ length: flags & FLAG.threeChannels ? 3 : 1 }, (_, c) => {
    const [GainMapMin, GainMapMax, Gamma, OffsetSDR, OffsetHDR] = CHANNEL_FIGURES.map((_name, i) =>
      figure(2 + CHANNEL_FIGURES.length * c + i),
    );
    return { GainMapMin, GainMapMax, Gamma, OffsetSDR, OffsetHDR };
  });
  return { headroom: [figure(0), figure(1)], channels, inBaseColours: (flags & FLAG.inBaseColours) !== 0 };
}

function isoBlock({ headroom, channels, inBaseColours }: GainMapParameters): Buffer {
  const parameters = [
    ...headroom,
    ...channels.flatMap((channel) => CHANNEL_FIGURES.map((name) => channel[name])),
  ];
  return join(
    VERSIONS,
    u8((channels.length > 1 ? FLAG.threeChannels : 0) | (inBaseColours ? FLAG.inBaseColours : 0)),
    ...parameters.map((value) => u32(Math.round(value * DENOMINATOR) >>> 0, DENOMINATOR)),
  );
}

function xmpPacket({ headroom, channels }: GainMapParameters): Buffer {
  const xmp = new Xmp();
  const set = (name: string, values: number[]) => {
    const texts = values.map((value) => value.toFixed(6));
    const items = texts.map((text) => element('rdf', 'li', [text]));
    xmp.set(
      items.length > 1
        ? element('hdrgm', name, [element('rdf', 'Seq', items)])
        : attribute('hdrgm', name, texts[0]),
    );
  };
  xmp.set(attribute('hdrgm', 'Version', '1.0'));
  xmp.set(attribute('hdrgm', 'BaseRenditionIsHDR', 'False'));
  for (const name of CHANNEL_FIGURES)
    set(
      name,
      channels.map((channel) => channel[name]),
    );
  set('HDRCapacityMin', [headroom[0]]);
  set('HDRCapacityMax', [headroom[1]]);
  return xmp.packet();
}

/** @param map 8-bit grey or RGB */
export async function ultraHdrGainMap(
  map: Raster,
  parameters: GainMapParameters,
  icc?: Buffer,
): Promise<GainMap> {
  const pixels = await openRaster(map).jpeg({ quality: QUALITY, chromaSubsampling: '4:4:4' }).toBuffer();
  const iso = (block: Buffer) => segment(MARKER.app2, latin1(`${ISO_GAIN_MAP}\0`), block);
  const jpeg = join(
    bareMarker(MARKER.startOfImage),
    segment(MARKER.app1, latin1(SIGNATURE.xmp), xmpPacket(parameters)),
    iso(isoBlock(parameters)),
    ...(icc ? [segment(MARKER.app2, latin1(SIGNATURE.icc), u8(1, 1), icc)] : []),
    pixels.subarray(2),
  );
  return { jpeg, segments: [iso(VERSIONS)] };
}
