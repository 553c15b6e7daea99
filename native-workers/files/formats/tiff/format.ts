import type { WrittenFormat } from '../format.ts';
import { readTiff } from './read.ts';
import { encodeTiff } from './write.ts';

export const tiff: WrittenFormat = {
  recognises: ({ head }) => /^(II[*+]\0|MM\0[*+])/.test(head),
  read: readTiff,
  write: encodeTiff,
  spaces: ['grey', 'rgb', 'cmyk', 'lab'],
  holds: ['alpha', 'iptc', 'photoshop', 'resolution', 'masks', 'measurements'],
};
