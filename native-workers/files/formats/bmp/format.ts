import type { Format } from '../format.ts';

/** Windows's first header, the two of OS/2, and Windows's later ones. */
const HEADER_BYTES = [12, 16, 64, 40, 52, 56, 108, 124];

export const bmp: Format = {
  recognises: ({ head, source }) =>
    /^BM.{16}/s.test(head) && HEADER_BYTES.includes(source.read(14, 4).readUInt32LE()),
  read: async (source) => (await import('./read.ts')).readBmp(source),
};
