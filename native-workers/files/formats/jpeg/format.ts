import { MAX_SEGMENT_BODY, SIGNATURE } from '../../containers/jpeg-segments.ts';
import type { WrittenFormat } from '../format.ts';

export const jpeg: WrittenFormat = {
  recognises: ({ head }) => head.startsWith('\xff\xd8\xff'),
  read: async (source) => (await import('./read.ts')).readJpeg(source),
  write: async (encoding) => (await import('./write.ts')).encodeJpeg(encoding),
  spaces: ['grey', 'rgb', 'cmyk'],
  holds: ['iptc', 'photoshop', 'resolution', 'gainMap', 'comments'],
  longestSide: 65_500,
  maxBytes: { exif: MAX_SEGMENT_BODY - SIGNATURE.exif.length, xmp: MAX_SEGMENT_BODY - SIGNATURE.xmp.length },
  namesColourIn: 'exif',
};
