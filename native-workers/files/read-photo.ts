import type { PhotoInfo } from '../../src-shared/photo-info.ts';
import type { Raster } from '../../src-shared/raster.ts';
import { describesSpace, profileGamma, profileName } from './colour/icc.ts';
import type { DecodeOptions, Header } from './formats/header.ts';
import { DESCRIPTORS } from './formats/registry.ts';
import { identify } from './identify.ts';
import { withInputFile, type InputFile } from './input-file.ts';
import { exportBytes, requireWithinLimits } from './limits.ts';
import { dropOversized } from './metadata/bounds.ts';
import { captureOf } from './metadata/capture.ts';
import { parseExif } from './metadata/exif.ts';
import { hasGainMap, profileOf, type Metadata } from './metadata/metadata.ts';
import { markedUpright, orientationOf } from './metadata/orientation.ts';
import { xmpWithSidecar } from './metadata/sidecar.ts';
import type { Photo } from './photo.ts';

function profileInfo(metadata: Metadata): Pick<PhotoInfo, 'profileName'> {
  const profile = profileOf(metadata);
  return profile ? { profileName: profileName(profile) } : {};
}

function gammaOf({ metadata, space, gamma }: Header): Pick<Raster, 'gamma'> {
  // A RAW's profile is that of its rendering, not of its raster.
  const profile = metadata.render ? undefined : profileOf(metadata);
  if (profile && (space === 'grey' || space === 'rgb') && describesSpace(profile, space))
    return { gamma: profileGamma(profile) };
  return gamma === undefined ? {} : { gamma };
}

async function readHeader(path: string, { source, whole }: InputFile, signal?: AbortSignal) {
  const format = identify(source, path);
  const header = await DESCRIPTORS[format].read(source, whole, signal);
  requireWithinLimits(header, source.size);
  const { width, height, space, hasAlpha, depth, lossless, metadata } = header;
  dropOversized(metadata, header.warnings);
  const exif = parseExif(metadata.exif);
  const info: PhotoInfo = {
    format,
    width,
    height,
    orientation: header.upright ? 1 : orientationOf(exif),
    depth,
    space,
    hasAlpha,
    lossless,
    ...profileInfo(metadata),
    ...(exif && captureOf(exif)),
    ...(hasGainMap(metadata) && { hasGainMap: true }),
    fileBytes: source.size,
    exportBytes: exportBytes(header, source.size),
  };
  return { header, info };
}

/** Decodes no pixels, and refuses what is missing, is no image or is too large. */
export const inspectPhoto = (path: string): Promise<PhotoInfo> =>
  withInputFile(path, undefined, async (file) => (await readHeader(path, file)).info);

/** The whole picture or a `PhotoError`, never a part of it. */
export const readPhoto = (path: string, options: DecodeOptions = {}): Promise<Photo> =>
  withInputFile(path, options.signal, async (file) => {
    const { header, info } = await readHeader(path, file, options.signal);
    const { data, width, height, space, hasAlpha } = await header.decode(await file.whole(), options);
    const photo: Photo = {
      path,
      // The decoder has the last word: a palette may turn out grey, or an alpha channel unused.
      info: { ...info, width, height, space, hasAlpha, ...profileInfo(header.metadata) },
      raster: { data, width, height, space, hasAlpha, ...gammaOf(header) },
      metadata: header.upright ? markedUpright(header.metadata, { width, height }) : header.metadata,
      warnings: [...new Set(header.warnings)],
    };
    if (options.longestSide === undefined) photo.metadata.xmp = await xmpWithSidecar(photo, options.signal);
    return photo;
  });
