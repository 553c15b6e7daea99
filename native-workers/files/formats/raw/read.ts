/** Camera RAW. The embedded preview is never taken for the photo. See docs/raw.md. */
import { ADOBE_RGB, matrixProfile } from '../../colour/matrix-profile.ts';
import type { ByteSource } from '../../containers/byte-source.ts';
import { bytesOf } from '../../containers/bytes.ts';
import type { Header } from '../header.ts';
import { threaded } from '../../codecs/in-thread.ts';
import type { Metadata } from '../../metadata/metadata.ts';
import { readCoolscan } from './coolscan.ts';
import { rawMetadata } from './metadata.ts';
import { renderer } from './render.ts';

const inThread = threaded<typeof import('./develop.ts')>('./develop', import.meta.url);

export async function readRaw(
  source: ByteSource,
  wholeFile: () => Promise<Buffer>,
  signal?: AbortSignal,
): Promise<Header> {
  const scan = readCoolscan(source);
  if (scan) return scan;
  const metadata: Metadata = { ...rawMetadata(source), icc: matrixProfile(ADOBE_RGB) };
  const { basicExif, ...measured } = await inThread('measureRaw', [await wholeFile()], signal);
  const warnings = metadata.exif
    ? []
    : ["Of this kind of RAW's metadata, only the camera and its basic settings were carried over."];
  metadata.exif ??= basicExif && bytesOf(basicExif);
  return {
    ...measured,
    space: 'rgb',
    hasAlpha: false,
    depth: 16,
    lossless: true,
    upright: true,
    metadata,
    warnings,
    async decode(file, { longestSide, keepHotPixels = false, signal: decoding }) {
      const halfSize = longestSide !== undefined;
      const options = { halfSize, keepHotPixels: keepHotPixels || halfSize };
      const {
        rendering,
        warnings: more,
        ...raster
      } = await inThread('developRaw', [file, options], decoding);
      warnings.unshift(...more);
      metadata.render = renderer(rendering);
      return raster;
    },
  };
}
