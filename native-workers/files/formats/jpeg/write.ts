import type { JpegOptions } from 'sharp';
import type { Raster } from '../../../../src-shared/raster.ts';
import { bufferSource } from '../../containers/byte-source.ts';
import { join, latin1, pieces, roundUp, u16, u32, u8 } from '../../containers/bytes.ts';
import {
  bareMarker,
  extensionDigest,
  isFrame,
  isMetadata,
  MARKER,
  MAX_SEGMENT_BODY,
  readSegments,
  segment,
  SIGNATURE,
} from '../../containers/jpeg-segments.ts';
import { wrapInTiff } from '../../containers/tiff-image.ts';
import { openImage, openRaster } from '../../libvips.ts';
import { pictureIndex } from '../../metadata/gain-map.ts';
import { COMMENT_KEYWORD, type Metadata } from '../../metadata/metadata.ts';
import { joinResources } from '../../metadata/photoshop.ts';
import { NO_RESOLUTION, toWholeNumbers, UNITS, type Resolution } from '../../metadata/resolution.ts';
import { mapBands } from '../../pixels/bands.ts';
import type { Encoding } from '../encoding.ts';

/**
 * Optimised Huffman tables would save a few per cent, but need a second pass over every coefficient and
 * six bytes a pixel to hold them.
 */
function jpegOptions(quality: number): JpegOptions {
  return { quality, chromaSubsampling: quality >= 90 ? '4:4:4' : '4:2:0', optimiseCoding: false };
}

/** Small enough to keep several cores busy on an ordinary photo, and for the restart interval's 16 bits. */
const BAND_PIXELS = 1 << 20;
const LARGEST_BLOCK = 16;

/** A block over as many segments as it needs, each with the signature and then `head`. */
function segmentsOf(
  signature: string,
  block: Buffer | undefined,
  marker: number,
  headBytes = 0,
  head?: (index: number, parts: Buffer[]) => Buffer,
): Buffer[] {
  const parts = block ? pieces(block, MAX_SEGMENT_BODY - signature.length - headBytes) : [];
  return parts.map((part, i) =>
    segment(marker, latin1(signature), head?.(i, parts) ?? Buffer.alloc(0), part),
  );
}

function jfifSegment(resolution: Resolution | undefined): Buffer {
  const { x, y, unit } = toWholeNumbers(resolution ?? NO_RESOLUTION);
  return segment(MARKER.app0, latin1(SIGNATURE.jfif), u8(1, 2, UNITS.indexOf(unit)), u16(x, y, 0));
}

function metadataSegments(metadata: Metadata): Buffer[] {
  const { exif, xmp, extendedXmp, icc, notes = [], privateBlocks = [], gainMap } = metadata;
  const digest = extendedXmp && latin1(extensionDigest(extendedXmp));
  return [
    ...segmentsOf(SIGNATURE.exif, exif, MARKER.app1),
    ...segmentsOf(SIGNATURE.xmp, xmp, MARKER.app1),
    ...(digest
      ? segmentsOf(SIGNATURE.extendedXmp, extendedXmp, MARKER.app1, 40, (i, [first]) =>
          join(digest, u32(extendedXmp.length, i * first.length)),
        )
      : []),
    ...segmentsOf(SIGNATURE.icc, icc, MARKER.app2, 2, (i, parts) => u8(i + 1, parts.length)),
    ...segmentsOf(SIGNATURE.photoshop, joinResources(metadata), MARKER.app13),
    ...notes.flatMap(({ keyword, text }) =>
      keyword === COMMENT_KEYWORD ? segmentsOf('', text, MARKER.comment) : [],
    ),
    ...privateBlocks.flatMap(({ bytes }) => bytes ?? []),
    ...(gainMap?.segments ?? []),
  ];
}

/**
 * libjpeg uses one core, so bands are encoded apart. They have the same tables, and a restart marker resets
 * all that a decoder carries from one block to the next, so joined by those they are one ordinary JPEG.
 */
async function encodePixels(raster: Raster, options: JpegOptions, signal?: AbortSignal): Promise<Buffer[]> {
  const rows = roundUp(BAND_PIXELS / Math.max(raster.width, 64), LARGEST_BLOCK);
  const bands = await mapBands(raster, rows, signal, async (band) => {
    const image =
      band.space === 'cmyk'
        ? openImage(wrapInTiff(band)).pipelineColourspace('cmyk').toColourspace('cmyk')
        : openRaster(band);
    const bytes = await image.jpeg(options).toBuffer();
    const segments = readSegments(bufferSource(bytes));
    return { bytes, segments, scan: bytes.subarray(segments[segments.length - 1].end, -2) };
  });
  const [{ bytes, segments }] = bands;
  const head = segments
    .filter((found) => !isMetadata(found) || found.marker === MARKER.app14)
    .flatMap((found) => {
      const whole = bytes.subarray(found.start, found.end);
      if (!isFrame(found)) return [whole];
      found.body.writeUInt16BE(raster.height, 1);
      const sampling = raster.space === 'grey' ? 0x11 : found.body[7];
      const blocks = Math.ceil(raster.width / (8 * (sampling >> 4))) * (rows / (8 * (sampling & 15)));
      return bands.length > 1 ? [whole, segment(MARKER.restartInterval, u16(blocks))] : [whole];
    });
  const endOf = (band: number) =>
    band === bands.length - 1 ? MARKER.endOfImage : MARKER.firstRestart + (band % 8);
  return [...head, ...bands.flatMap(({ scan }, i) => [scan, bareMarker(endOf(i))])];
}

export async function encodeJpeg({ raster, metadata, quality, signal }: Encoding): Promise<Uint8Array[]> {
  const head = [
    bareMarker(MARKER.startOfImage),
    // JFIF declares grey or YCbCr, which CMYK is not.
    ...(raster.space === 'cmyk' ? [] : [jfifSegment(metadata.resolution)]),
    ...metadataSegments(metadata),
  ];
  const pixels = await encodePixels(raster, jpegOptions(quality), signal);
  const { gainMap } = metadata;
  return gainMap
    ? [...head, pictureIndex(head, pixels, gainMap), ...pixels, gainMap.jpeg]
    : [...head, ...pixels];
}
