import { isWritten } from '../../src-shared/formats.ts';
import type { PhotoInfo } from '../../src-shared/photo-info.ts';
import { profileName } from './colour/icc.ts';
import type { DecodeOptions } from './formats/header.ts';
import { DESCRIPTORS } from './formats/registry.ts';
import { identify } from './identify.ts';
import { withInputFile, type InputFile } from './input-file.ts';
import { exportBytes, requireWithinLimits } from './limits.ts';
import { captureOf } from './metadata/capture.ts';
import { parseExif } from './metadata/exif.ts';
import { markIn, type Mark } from './metadata/mark.ts';
import { profileOf } from './metadata/metadata.ts';
import { markedUpright, orientationOf } from './metadata/orientation.ts';
import { PhotoError } from './photo-error.ts';
import type { Photo } from './photo.ts';

async function readHeader(path: string, { source, whole }: InputFile, signal?: AbortSignal) {
  const format = identify(source, path);
  const header = await DESCRIPTORS[format].read(source, whole, signal);
  requireWithinLimits(header, source.size);
  const { width, height, space, hasAlpha, depth, lossless, metadata } = header;
  const exif = parseExif(metadata.exif);
  const profile = profileOf(metadata);
  const info: PhotoInfo = {
    format,
    width,
    height,
    orientation: header.upright ? 1 : orientationOf(exif),
    depth,
    space,
    hasAlpha,
    lossless,
    ...(profile && { profileName: profileName(profile) }),
    ...(exif && captureOf(exif)),
    fileBytes: source.size,
    exportBytes: exportBytes(header, source.size),
  };
  return { header, info };
}

/** Decodes no pixels, and refuses what is missing, is no image or is too large. */
export const inspectPhoto = (path: string): Promise<PhotoInfo> =>
  withInputFile(path, undefined, async (file) => (await readHeader(path, file)).info);

/** From the header alone. Undefined for a file without a mark, and for one that cannot be read. */
export const readMark = (path: string): Promise<Mark | undefined> =>
  withInputFile(path, undefined, async ({ source, whole }) => {
    const format = identify(source, path);
    if (!isWritten(format)) return undefined;
    return markIn((await DESCRIPTORS[format].read(source, whole)).metadata.xmp);
  }).catch((error: unknown) => {
    if (error instanceof PhotoError) return undefined;
    throw error;
  });

/** The whole picture or a `PhotoError`, never a part of it. */
export const readPhoto = (path: string, options: DecodeOptions = {}): Promise<Photo> =>
  withInputFile(path, options.signal, async (file) => {
    const { header, info } = await readHeader(path, file, options.signal);
    const { data, width, height, space, hasAlpha } = await header.decode(await file.whole(), options);
    return {
      path,
      // The decoder has the last word: a palette may turn out grey, or an alpha channel unused.
      info: { ...info, width, height, space, hasAlpha },
      raster: { data, width, height, space, hasAlpha },
      metadata: header.upright ? markedUpright(header.metadata, { width, height }) : header.metadata,
      warnings: header.warnings,
    };
  });
