/** Finds the metadata of the three families of RAW: built on TIFF, Canon's CR3 and Fujifilm's RAF. */
import { boxesIn, findBox } from '../../containers/boxes.ts';
import { bufferSource, readSpan, type ByteSource } from '../../containers/byte-source.ts';
import { after, latin1, startsWith } from '../../containers/bytes.ts';
import { readSegments, SIGNATURE } from '../../containers/jpeg-segments.ts';
import { openTiff, readDirectory } from '../../containers/tiff-directories.ts';
import { bytesField, numbersField, shorts, TYPE, type Fields } from '../../containers/tiff-fields.ts';
import { DESCRIPTIVE_TAGS, TAG, UNCALIBRATED } from '../../containers/tiff-tags.ts';
import { unlessDamaged } from '../../photo-error.ts';
import { keepTags, parseExif, writeExif } from '../../metadata/exif.ts';
import { tiffMetadata } from '../../metadata/from-tiff.ts';
import type { Metadata } from '../../metadata/metadata.ts';
import type { RawInfo } from './libraw.ts';

const RAF_PREVIEW_SPAN_AT = 84;
const UUID_BYTES = 16;
const XMP_UUID = 'be7acfcb97a942e89c71999491e3afac';
const SENSOR_PATTERN = 41730;

function fromRaf(source: ByteSource): Metadata {
  const span = source.read(RAF_PREVIEW_SPAN_AT, 8);
  const segments = readSegments(bufferSource(source.read(span.readUInt32BE(0), span.readUInt32BE(4))));
  const [exif, xmp] = [SIGNATURE.exif, SIGNATURE.xmp].map((sign) =>
    segments.flatMap(({ body }) => after(body, sign) ?? []).at(0),
  );
  return { exif, xmp };
}

/** It holds the rating given in the camera, and what Canon's and other programs have added. */
function cr3Xmp(source: ByteSource): Buffer | undefined {
  for (const { type, start, end } of boxesIn(source, { start: 0, end: source.size })) {
    if (type === 'uuid' && source.read(start, UUID_BYTES).toString('hex') === XMP_UUID)
      return readSpan(source, { start: start + UUID_BYTES, end });
  }
  return undefined;
}

/** Each of EXIF's directories is a small TIFF in a box of its own. */
function fromCr3(source: ByteSource): Metadata {
  const movie = findBox(source, 'moov');
  const canon = movie && findBox(source, 'uuid', movie);
  const [main, photo, gps] = ['CMT1', 'CMT2', 'CMT4'].map((type) => {
    const found = canon && findBox(source, type, { start: canon.start + UUID_BYTES, end: canon.end });
    return parseExif(found && readSpan(source, found))?.main;
  });
  const xmp = unlessDamaged(() => cr3Xmp(source));
  return { exif: main && writeExif({ littleEndian: true, main, photo, gps }), xmp };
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

/** For a RAW that has no EXIF where `rawMetadata` looks, such as Canon's CRW: the little that LibRaw tells. */
export function exifFromLibRaw(info: RawInfo, isCrw: boolean): Buffer | undefined {
  const text = (value: string) => bytesField(TYPE.ascii, latin1(`${value}\0`));
  const photo: Fields = new Map([
    [TAG.exifVersion, bytesField(TYPE.undefined, latin1('0232'))],
    [TAG.flashpixVersion, bytesField(TYPE.undefined, latin1('0100'))],
    [TAG.colourSpace, shorts(UNCALIBRATED)],
  ]);
  for (const [tag, value, denominator] of [
    [TAG.exposureTime, info.shutter, 1e5],
    [TAG.fNumber, info.aperture, 10],
    [TAG.focalLength, info.focal_len, 10],
  ]) {
    if (value > 0 && value * denominator < 2 ** 31)
      photo.set(tag, numbersField(TYPE.rational, [Math.round(value * denominator), denominator]));
  }
  if (info.iso_speed > 0) photo.set(TAG.iso, shorts(Math.min(0xffff, Math.round(info.iso_speed))));
  // A CRW counts the camera's clock as UTC. For other files, LibRaw's count depends on the time zone.
  if (isCrw && info.timestamp > 0) {
    const date = new Date(1000 * info.timestamp).toISOString().slice(0, 19);
    photo.set(TAG.dateTaken, text(date.replaceAll('-', ':').replace('T', ' ')));
  }
  const main = new Map([
    [TAG.make, text(info.camera_make)],
    [TAG.model, text(info.camera_model)],
  ]);
  return writeExif({ littleEndian: true, main, photo });
}
