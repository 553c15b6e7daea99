import { threaded } from '../../codecs/in-thread.ts';
import { describesSpace } from '../../colour/icc.ts';
import { box } from '../../containers/boxes.ts';
import { bufferSource, readSpan } from '../../containers/byte-source.ts';
import { bytesOf, latin1, totalLength, u32 } from '../../containers/bytes.ts';
import type { Encoding } from '../encoding.ts';
import { readContainer } from './container.ts';

const libjxl = threaded<typeof import('./libjxl.ts')>('./libjxl', import.meta.url);

export async function encodeJxl(encoding: Encoding): Promise<Uint8Array[]> {
  const { raster, metadata, quality, lossless, orientation, signal } = encoding;
  const { exif, xmp } = metadata;
  const icc = metadata.icc && describesSpace(metadata.icc, raster.space) ? metadata.icc : undefined;
  const { data } = await libjxl(
    'encodeJxl',
    [
      { ...raster, icc },
      { quality, lossless, orientation },
    ],
    signal,
  );
  const source = bufferSource(bytesOf(data));
  const { codestream, boxes } = readContainer(source);
  const level = boxes.find(({ type }) => type === 'jxll');
  const pixels = codestream.map((part) => readSpan(source, part));
  return [
    box('JXL ', latin1('\r\n\x87\n')),
    box('ftyp', latin1('jxl \0\0\0\0jxl ')),
    ...(level ? [box('jxll', readSpan(source, level))] : []),
    ...(exif ? [box('Exif', u32(0), exif)] : []),
    ...(xmp ? [box('xml ', xmp)] : []),
    u32(8 + totalLength(pixels)),
    latin1('jxlc'),
    ...pixels,
  ];
}
