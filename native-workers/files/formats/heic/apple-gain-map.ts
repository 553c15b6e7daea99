/** The gain map of an iPhone's HEIC, as Apple describes it in "Applying Apple HDR effect to your photos". */
import type { Raster } from '../../../../src-shared/raster.ts';
import { bufferSource } from '../../containers/byte-source.ts';
import { startsWith } from '../../containers/bytes.ts';
import { readDirectory } from '../../containers/tiff-directories.ts';
import { numberAt } from '../../containers/tiff-fields.ts';
import { TAG } from '../../containers/tiff-tags.ts';
import { parseExif } from '../../metadata/exif.ts';
import type { GainMapParameters } from '../../metadata/ultra-hdr.ts';
import { unlessDamaged } from '../../photo-error.ts';

const NOTE = { signature: 'Apple iOS\0', directoryAt: 14, headroomTag: 33, gainTag: 48 };
const MAX_STOPS = 10;

function stopsInMakerNote(exif: Buffer | undefined): number | undefined {
  const note = parseExif(exif)?.photo?.get(TAG.makerNote)?.read();
  if (!note || !startsWith(note, NOTE.signature)) return undefined;
  const tiff = { source: bufferSource(note), littleEndian: false, offsetSize: 4, first: 0 } as const;
  const fields = unlessDamaged(() => readDirectory(tiff, NOTE.directoryAt).fields);
  const [headroom, gain = 0] = [NOTE.headroomTag, NOTE.gainTag].map((tag) => numberAt(fields, tag));
  if (headroom === undefined) return undefined;
  if (headroom < 1) return gain <= 0.01 ? 1.8 - 20 * gain : 1.601 - 0.101 * gain;
  return gain <= 0.01 ? 3 - 70 * gain : 2.303 - 0.303 * gain;
}

/** How much brighter the map's white makes the photo. Later phones say so in the map's own XMP. */
export function appleStops(mapXmp: Buffer | undefined, exif: Buffer | undefined): number | undefined {
  const stated = /HDRGainMapHeadroom(?:="|>)([\d.]+)/.exec(mapXmp?.toString('latin1') ?? '')?.[1];
  const stops = stated ? Math.log2(Number(stated)) : stopsInMakerNote(exif);
  return stops !== undefined && stops > 0 && stops < MAX_STOPS ? stops : undefined;
}

const bt709ToLinear = (value: number): number =>
  value < 0.081 ? value / 4.5 : ((value + 0.099) / 1.099) ** (1 / 0.45);

/** Apple's map is a linear gain behind BT.709's curve; the standard's is the gain's logarithm. Takes 8-bit grey. */
export function fromAppleMap(map: Raster, stops: number): { map: Raster; parameters: GainMapParameters } {
  const levels = Array.from({ length: 256 }, (_, level) =>
    Math.round((255 * Math.log2(1 + (2 ** stops - 1) * bt709ToLinear(level / 255))) / stops),
  );
  const channel = { GainMapMin: 0, GainMapMax: stops, Gamma: 1, OffsetSDR: 0, OffsetHDR: 0 };
  return {
    map: { ...map, data: map.data.map((level) => levels[level]) },
    parameters: { headroom: [0, stops], channels: [channel], inBaseColours: true },
  };
}
