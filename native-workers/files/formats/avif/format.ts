import { hasBrand } from '../../containers/boxes.ts';
import type { WrittenFormat } from '../format.ts';

export const avif: WrittenFormat = {
  recognises: ({ head }) => hasBrand(head, /avi[fs]/),
  read: async (source) => (await import('../heic/read.ts')).readHeif(source),
  write: async (encoding) => (await import('./write.ts')).encodeAvif(encoding),
  spaces: ['rgb'],
  holds: ['alpha'],
  longestSide: 16_384,
  namesColourIn: 'container',
};
