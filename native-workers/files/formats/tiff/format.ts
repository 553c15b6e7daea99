import type { WrittenFormat } from '../format.ts';

export const tiff: WrittenFormat = {
  recognises: ({ head }) => /^(II[*+]\0|MM\0[*+])/.test(head),
  read: async (source) => (await import('./read.ts')).readTiff(source),
  write: async (encoding) => (await import('./write.ts')).encodeTiff(encoding),
  spaces: ['grey', 'rgb', 'cmyk', 'lab'],
  holds: ['alpha', 'iptc', 'photoshop', 'resolution', 'masks', 'measurements'],
};
