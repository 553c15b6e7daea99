/** Camera RAW, developed by LibRaw. The embedded preview is never taken for the photo. */
import { ADOBE_RGB, matrixProfile } from '../../colour/matrix-profile.ts';
import type { ByteSource } from '../../containers/byte-source.ts';
import { rawMetadata } from '../../metadata/from-raw.ts';
import type { Header } from '../header.ts';
import { threaded } from '../../codecs/in-thread.ts';

const libraw = threaded<typeof import('./libraw.ts')>('./libraw', import.meta.url);

export async function readRaw(
  source: ByteSource,
  wholeFile: () => Promise<Buffer>,
  signal?: AbortSignal,
): Promise<Header> {
  const metadata = { ...rawMetadata(source), icc: matrixProfile(ADOBE_RGB) };
  const warnings = [
    "The RAW was developed plainly, with the camera's white balance; the result is an ordinary picture.",
  ];
  if (!metadata.exif) warnings.push('The EXIF of this kind of RAW could not be carried over.');
  return {
    ...(await libraw('measureRaw', [await wholeFile()], signal)),
    space: 'rgb',
    hasAlpha: false,
    depth: 16,
    lossless: true,
    upright: true,
    workingBytesPerPixel: 28,
    metadata,
    warnings,
    decode: (file, options) => libraw('developRaw', [file, options.longestSide], options.signal),
  };
}
