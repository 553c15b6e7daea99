/** Decides which metadata a result carries, and brings it into a form that its format can hold. */
import { FORMATS, OUTPUT_FORMATS, type OutputFormat } from '../../../src-shared/formats.ts';
import type { Output } from '../../../src-shared/output-format.ts';
import { uprightSize, type PhotoInfo } from '../../../src-shared/photo-info.ts';
import { channelCount } from '../../../src-shared/raster.ts';
import type { ExportSettings } from '../../../src-shared/settings.ts';
import { shorts } from '../containers/tiff-fields.ts';
import { TAG } from '../containers/tiff-tags.ts';
import type { Feature } from '../formats/format.ts';
import { GAIN_MAP_DROPPED } from '../formats/header.ts';
import { DESCRIPTORS } from '../formats/registry.ts';
import type { PhotoHeader } from '../photo.ts';
import { sampleBits } from '../pixels/samples.ts';
import { droppedBlock, listed } from './bounds.ts';
import { emptyExif, parseExif, writeExif } from './exif.ts';
import { withoutLocation } from './location.ts';
import { MARK_BYTES } from './mark.ts';
import { COMMENT_KEYWORD, hasGainMap, type Metadata } from './metadata.ts';
import { markedUpright } from './orientation.ts';
import { holdsPathsOrGuides } from './photoshop.ts';
import { resolutionFields, resolutionIn } from './resolution.ts';

const TRAILER_WORDS = /hdr-gain-map|HDRGainMap|MotionPhoto|MicroVideo|\/container\//;

const formatsWith = (feature: Feature): string =>
  new Intl.ListFormat('en-GB').format(
    OUTPUT_FORMATS.filter((format) => DESCRIPTORS[format].holds.includes(feature)).map(
      (format) => FORMATS[format].name,
    ),
  );

/** What the picture needs in order to look and print the same. */
function essentials({ info, metadata }: PhotoHeader, warnings: string[]): Metadata {
  const { icc, impliedIcc, codePoints, pngChunks, masks, samples, resolution } = metadata;
  const exif = emptyExif();
  if (info.orientation !== 1) exif.main.set(TAG.orientation, shorts(info.orientation));
  if (hasGainMap(metadata))
    warnings.push('The HDR gain map was dropped with the metadata that describes it.');
  const colourChunks = pngChunks && new Map([...pngChunks].filter(([type]) => type !== 'tIME'));
  return {
    icc,
    impliedIcc,
    codePoints,
    pngChunks: colourChunks,
    masks,
    samples,
    resolution,
    exif: writeExif(exif),
  };
}

/** The thumbnail goes first, then the largest tags. */
function fitExif(block: Buffer, limit: number, name: string, warnings: string[]): Buffer | undefined {
  const exif = { ...(parseExif(block) ?? emptyExif()), thumbnail: undefined };
  const smallestFirst = [exif.main, exif.photo, exif.interop, exif.gps]
    .flatMap((fields) => [...(fields ?? [])].map(([tag, { length }]) => ({ fields, tag, length })))
    .sort((a, b) => a.length - b.length);
  const dropped: string[] = [];
  let fitted = writeExif(exif);
  while (fitted && fitted.length > limit) {
    for (let excess = fitted.length - limit; excess > 0 && smallestFirst.length > 0;) {
      const [{ fields, tag, length }] = smallestFirst.splice(-1);
      fields?.delete(tag);
      dropped.push(tag === TAG.makerNote ? 'the maker notes' : `tag ${tag}`);
      excess -= length + 12;
    }
    fitted = writeExif(exif);
  }
  if (dropped.length > 0)
    warnings.push(
      `The EXIF is too large for a ${name}, so this was dropped: ${listed(dropped)}. TIFF keeps it.`,
    );
  return fitted;
}

function withResolutionInExif({ exif: block, resolution }: Metadata): Buffer | undefined {
  const exif = block ? parseExif(block) : emptyExif();
  if (!exif || !resolution || resolutionIn(exif.main)) return block;
  return writeExif({ ...exif, main: new Map([...exif.main, ...resolutionFields(resolution)]) });
}

/** What a TIFF says of its numbers holds only while they keep their type and scale. */
async function withSamplesAs(
  { format, depth }: Output,
  info: PhotoInfo,
  metadata: Metadata,
  warnings: string[],
): Promise<Metadata> {
  const { exif, masks, samples: given = {} } = metadata;
  const keepsNumbers = DESCRIPTORS[format].holds.includes('measurements') && depth === sampleBits(info.depth);
  if (given.signed && !keepsNumbers)
    warnings.push(
      `The signed samples were made unsigned, with zero as mid-grey. A ${info.depth}-bit TIFF keeps them.`,
    );
  const samples = keepsNumbers ? given : {};
  const plane = {
    width: info.width,
    height: info.height,
    channels: channelCount(info) + (masks?.channels ?? 0),
    bits: sampleBits(depth),
    signed: samples.signed ?? false,
    rescaled: !keepsNumbers || given.rescaled === true,
  };
  const { withTrueTags } = await import('../formats/tiff/true-tags.ts');
  return { ...metadata, samples, exif: exif && (await withTrueTags(exif, plane, warnings)) };
}

function warnOfLosses(metadata: Metadata, format: OutputFormat, warnings: string[]): void {
  const { holds } = DESCRIPTORS[format];
  const warnUnless = (feature: Feature, what: string) => {
    if (!holds.includes(feature)) warnings.push(`${what} kept only in ${formatsWith(feature)}.`);
  };
  if (hasGainMap(metadata)) warnUnless('gainMap', 'The HDR gain map was dropped: it is');
  if (metadata.masks)
    warnUnless('masks', 'The extra channels (masks or spot colours) were dropped: they are');
  if (holdsPathsOrGuides(metadata.photoshop))
    warnUnless('photoshop', "Photoshop's paths or guides were dropped: they are");
  const keywords = (metadata.notes ?? [])
    .map(({ keyword }) => keyword)
    .filter((keyword) => keyword !== COMMENT_KEYWORD || !holds.includes('comments'));
  if (keywords.length > 0)
    warnUnless('notes', `These text fields were dropped: ${listed(keywords)}. They are`);
}

async function gainMapOf({ gainMap, makeGainMap }: Metadata, warnings: string[], signal?: AbortSignal) {
  if (!makeGainMap) return gainMap;
  try {
    const made = await makeGainMap(signal);
    if (!made) warnings.push(GAIN_MAP_DROPPED);
    return made;
  } catch (error) {
    warnings.push(droppedBlock('HDR gain map', error));
    return undefined;
  }
}

/** Nobody can vouch that these blocks hold no place, and they mean nothing in another format. */
function privateBlocksToKeep({ privateBlocks = [] }: Metadata, mayKeep: boolean, warnings: string[]) {
  const lost = privateBlocks.filter(({ bytes }) => !mayKeep || !bytes).map(({ name }) => name);
  if (lost.length > 0)
    warnings.push(`This data of the camera or another program was dropped: ${listed(lost)}.`);
  return mayKeep ? privateBlocks : [];
}

export async function metadataForExport(
  photo: PhotoHeader,
  output: Output,
  keep: ExportSettings['metadata'],
  warnings: string[],
  signal?: AbortSignal,
): Promise<Metadata> {
  const { format } = output;
  const { holds, maxBytes, namesColourIn, turnsUpright } = DESCRIPTORS[format];
  const sameFormat = format === photo.info.format;
  const noLocation = keep === 'no-location';
  let metadata = keep === 'none' ? essentials(photo, warnings) : { ...photo.metadata };
  if (photo.info.format === 'tiff' || format === 'tiff')
    metadata = await withSamplesAs(output, photo.info, metadata, warnings);
  if (noLocation) metadata = withoutLocation(metadata, warnings);
  metadata.resolution ??= resolutionIn(parseExif(photo.metadata.exif)?.main);
  metadata.privateBlocks = privateBlocksToKeep(metadata, sameFormat && !noLocation, warnings);
  warnOfLosses(metadata, format, warnings);
  metadata.gainMap = holds.includes('gainMap') ? await gainMapOf(metadata, warnings, signal) : undefined;

  if (maxBytes && metadata.exif && metadata.exif.length > maxBytes.exif)
    metadata.exif = fitExif(metadata.exif, maxBytes.exif, FORMATS[format].name, warnings);
  if (!holds.includes('resolution') && keep !== 'none') metadata.exif = withResolutionInExif(metadata);
  if (turnsUpright) metadata = markedUpright(metadata, uprightSize(photo.info));
  const namedAsBefore =
    sameFormat && (namesColourIn === 'container' || (namesColourIn === 'exif' && keep !== 'none'));
  if (!namedAsBefore) metadata.icc ??= metadata.impliedIcc;

  const { xmp = Buffer.alloc(0), extendedXmp, gainMap } = metadata;
  const iptc = holds.includes('iptc') ? undefined : metadata.iptc;
  const limit = (maxBytes?.xmp ?? Infinity) - MARK_BYTES;
  const mustEdit =
    (noLocation && xmp.length > 0) || xmp.length > limit || TRAILER_WORDS.test(xmp.toString('latin1'));
  if (!mustEdit && !extendedXmp && !iptc && !gainMap) return metadata;
  const { editXmp } = await import('./xmp-for-export.ts');
  return editXmp(metadata, { format, limit, noLocation, iptc }, warnings);
}
