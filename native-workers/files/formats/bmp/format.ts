import type { Format } from '../format.ts';
import { BMP_HEADER_BYTES, readBmp } from './read.ts';

export const bmp: Format = {
  recognises: ({ head, source }) =>
    /^BM.{16}/s.test(head) && BMP_HEADER_BYTES.includes(source.read(14, 4).readUInt32LE()),
  read: readBmp,
};
