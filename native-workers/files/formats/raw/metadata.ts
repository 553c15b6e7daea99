/** Finds the metadata of the three families of RAW: built on TIFF, Canon's CR3 and Fujifilm's RAF. */
import { findBox } from '../../containers/boxes.ts';
import { bufferSource, readSpan, type ByteSource } from '../../containers/byte-source.ts';
import { after, startsWith } from '../../containers/bytes.ts';
import { readSegments, SIGNATURE } from '../../containers/jpeg-segments.ts';
import { openTiff, readDirectory } from '../../containers/tiff-directories.ts';
import { shorts } from '../../containers/tiff-fields.ts';
import { DESCRIPTIVE_TAGS, TAG, UNCALIBRATED } from '../../containers/tiff-tags.ts';
import { unlessDamaged } from '../../photo-error.ts';
import { keepTags, parseExif, writeExif } from '../../metadata/exif.ts';
import { tiffMetadata } from '../../metadata/from-tiff.ts';
import type { Metadata } from '../../metadata/metadata.ts';

const RAF_PREVIEW_SPAN_AT = 84;
const UUID_BYTES = 16;
const SENSOR_PATTERN = 41730;

function fromRaf(source: ByteSource): Metadata {
  const span = source.read(RAF_PREVIEW_SPAN_AT, 8);
  const segments = readSegments(bufferSource(source.read(span.readUInt32BE(0), span.readUInt32BE(4))));
  const [exif, xmp] = [SIGNATURE.exif, SIGNATURE.xmp].map((sign) =>
    segments.flatMap(({ body }) => after(body, sign) ?? []).at(0),
  );
  return { exif, xmp };
}

/** Each of EXIF's directories is a small TIFF in a box of its own. */
function fromCr3(source: ByteSource): Metadata {
  const movie = findBox(source, 'moov');
  const canon = movie && findBox(source, 'uuid', movie);
  const [main, photo, gps] = ['CMT1', 'CMT2', 'CMT4'].map((type) => {
    const found = canon && findBox(source, type, { start: canon.start + UUID_BYTES, end: canon.end });
    return parseExif(found && readSpan(source, found))?.main;
  });
  return { exif: main && writeExif({ littleEndian: true, main, photo, gps }) };
}

function fromTiff(source: ByteSource): Metadata {
  const tiff = openTiff(source);
  const { exif, xmp, iptc } = tiffMetadata(source, readDirectory(tiff, tiff.first).fields, (tag) =>
    DESCRIPTIVE_TAGS.has(tag),
  );
  return { exif, xmp, iptc };
}

/** Without what holds only for the sensor's data or the camera's own rendering of it. */
export function rawMetadata(source: ByteSource): Metadata {
  const found = unlessDamaged(() => {
    const head = source.read(0, 8);
    if (startsWith(head, 'FUJIFILM')) return fromRaf(source);
    return startsWith(head, 'ftyp', 4) ? fromCr3(source) : fromTiff(source);
  });
  const exif = parseExif(found?.exif);
  exif?.photo?.set(TAG.colourSpace, shorts(UNCALIBRATED)).delete(SENSOR_PATTERN);
  const main = exif && keepTags(exif.main, (tag) => DESCRIPTIVE_TAGS.has(tag));
  return {
    ...found,
    exif: exif && main && writeExif({ ...exif, main, interop: undefined, thumbnail: undefined }),
  };
}
