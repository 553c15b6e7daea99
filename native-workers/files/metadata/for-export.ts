/** Decides which metadata a result carries, and brings it into a form that its format can hold. */
import { FORMAT_NAMES, uprightSize } from '../../../src-shared/photo-info.ts';
import type { ExportSettings, OutputFormat } from '../../../src-shared/settings.ts';
import { MAX_SEGMENT_BODY, SIGNATURE } from '../containers/jpeg-segments.ts';
import { shorts } from '../containers/tiff-fields.ts';
import { TAG } from '../containers/tiff-tags.ts';
import { DESCRIPTORS } from '../formats/registry.ts';
import type { PhotoHeader } from '../photo.ts';
import { emptyExif, parseExif, writeExif } from './exif.ts';
import { withoutLocation } from './location.ts';
import { MARK_BYTES } from './mark.ts';
import { COMMENT_KEYWORD, type Metadata } from './metadata.ts';
import { markedUpright } from './orientation.ts';
import { resolutionFields, resolutionIn } from './resolution.ts';

const MAX_JPEG_EXIF = MAX_SEGMENT_BODY - SIGNATURE.exif.length;
const MAX_JPEG_XMP = MAX_SEGMENT_BODY - SIGNATURE.xmp.length - MARK_BYTES;

/** What the picture needs in order to look and print the same. */
function essentials({ info, metadata }: PhotoHeader, warnings: string[]): Metadata {
  const { icc, impliedIcc, codePoints, pngChunks, masks, resolution } = metadata;
  const exif = emptyExif();
  if (info.orientation !== 1) exif.main.set(TAG.orientation, shorts(info.orientation));
  if (metadata.gainMap) warnings.push('The HDR gain map was dropped with the metadata that describes it.');
  const colourChunks = pngChunks && new Map([...pngChunks].filter(([type]) => type !== 'tIME'));
  return { icc, impliedIcc, codePoints, pngChunks: colourChunks, masks, resolution, exif: writeExif(exif) };
}

/** A JPEG's EXIF must fit in one segment. What matters least goes first. */
function fitExifInJpeg(block: Buffer, warnings: string[]): Buffer | undefined {
  const exif = parseExif(block) ?? emptyExif();
  exif.thumbnail = undefined;
  const largestFirst = [exif.main, exif.photo, exif.interop, exif.gps]
    .flatMap((fields) => [...(fields ?? [])].map(([tag, { length }]) => ({ fields, tag, length })))
    .sort((a, b) => b.length - a.length);
  const dropped = new Set<string>();
  let fitted = writeExif(exif);
  for (const { fields, tag } of largestFirst) {
    if (!fitted || fitted.length <= MAX_JPEG_EXIF) break;
    fields?.delete(tag);
    dropped.add(tag === TAG.makerNote ? 'the maker notes' : `tag ${tag}`);
    fitted = writeExif(exif);
  }
  if (dropped.size > 0) {
    warnings.push(
      `The EXIF is too large for a JPEG, so this was dropped: ${[...dropped].join(', ')}. TIFF keeps it.`,
    );
  }
  return fitted;
}

/** WebP and AVIF have no field of their own for it. */
function withResolutionInExif({ exif: block, resolution }: Metadata): Buffer | undefined {
  const exif = block ? parseExif(block) : emptyExif();
  if (!exif || !resolution || resolutionIn(exif.main)) return block;
  return writeExif({ ...exif, main: new Map([...exif.main, ...resolutionFields(resolution)]) });
}

async function editXmp(
  metadata: Metadata,
  format: OutputFormat,
  noLocation: boolean,
  warnings: string[],
): Promise<Metadata> {
  const { xmp: packet, extendedXmp, gainMap } = metadata;
  const iptc = DESCRIPTORS[format].holds.includes('iptc') ? undefined : metadata.iptc;
  const limit = format === 'jpeg' ? MAX_JPEG_XMP : Infinity;
  const mustEdit = packet !== undefined && (noLocation || packet.length > limit);
  const mentionsTrailer = /hdr-gain-map|HDRGainMap|MotionPhoto|MicroVideo|\/container\//.test(
    packet?.toString('latin1') ?? '',
  );
  if (!mustEdit && !mentionsTrailer && !extendedXmp && !iptc) return metadata;

  const { Xmp, addIptc, describeTrailer, removePlaces } = await import('./xmp-edits.ts');
  const parsed = packet && Xmp.parse(packet);
  if (packet && !parsed) {
    if (!mustEdit && !extendedXmp && !iptc) return metadata;
    warnings.push('The XMP was dropped: it is damaged, and had to be rewritten for this export.');
    if (!iptc) return { ...metadata, xmp: undefined, extendedXmp: undefined };
  }
  const xmp = parsed ?? Xmp.empty();
  const extension = extendedXmp && Xmp.parse(extendedXmp);
  if (extendedXmp && !extension) warnings.push('The extended part of the XMP was dropped: it is damaged.');
  xmp.absorb(extension);
  describeTrailer(xmp, gainMap);
  if (noLocation) removePlaces(xmp);
  const unnamed = iptc ? addIptc(xmp, iptc) : [];
  if (unnamed.length > 0) {
    const names = unnamed.map((number) => `2:${number}`).join(', ');
    warnings.push(
      `${FORMAT_NAMES[format]} holds IPTC only as XMP, which has no place for these datasets: ${names}.`,
    );
  }
  const overflow = xmp.packet().length > limit ? xmp.splitOff(limit) : undefined;
  const edited = xmp.packet();
  if (edited.length <= limit) return { ...metadata, xmp: edited, extendedXmp: overflow };
  warnings.push('The XMP was dropped: it cannot be made to fit in a JPEG. TIFF keeps it.');
  return { ...metadata, xmp: undefined, extendedXmp: undefined };
}

export async function metadataForExport(
  photo: PhotoHeader,
  format: OutputFormat,
  keep: ExportSettings['metadata'],
  warnings: string[],
): Promise<Metadata> {
  let metadata = { ...photo.metadata };
  if (keep === 'none') metadata = essentials(photo, warnings);
  if (keep === 'no-location') metadata = withoutLocation(metadata, warnings);
  metadata.resolution ??= resolutionIn(parseExif(photo.metadata.exif)?.main);
  const name = FORMAT_NAMES[format];

  if (metadata.gainMap && format !== 'jpeg') {
    warnings.push('The HDR gain map was dropped: it is kept only in JPEG.');
    metadata.gainMap = undefined;
  }
  if (metadata.masks && format !== 'tiff') {
    warnings.push('The extra channels (masks or spot colours) were dropped: they are kept only in TIFF.');
  }
  if (format !== 'png') {
    const lost =
      metadata.notes?.filter(({ keyword }) => format !== 'jpeg' || keyword !== COMMENT_KEYWORD) ?? [];
    const keywords = [...new Set(lost.map(({ keyword }) => keyword))].join(', ');
    if (lost.length > 0)
      warnings.push(`${name} has no place for these text fields, which PNG keeps: ${keywords}.`);
  }
  if (format === 'jpeg' && metadata.exif && metadata.exif.length > MAX_JPEG_EXIF) {
    metadata.exif = fitExifInJpeg(metadata.exif, warnings);
  }
  if (!DESCRIPTORS[format].holds.includes('resolution') && keep !== 'none')
    metadata.exif = withResolutionInExif(metadata);

  if (DESCRIPTORS[format].turnsUpright) metadata = markedUpright(metadata, uprightSize(photo.info));

  // A colour space needs no profile from us where the file names it as the original did.
  const namedAsBefore =
    format === photo.info.format &&
    (format === 'png' || format === 'avif' || (format === 'jpeg' && keep !== 'none'));
  if (!namedAsBefore) metadata.icc ??= metadata.impliedIcc;
  return editXmp(metadata, format, keep === 'no-location', warnings);
}
