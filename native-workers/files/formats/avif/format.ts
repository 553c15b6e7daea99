import { hasBrand } from '../../containers/boxes.ts';
import { readHeif } from '../heic/read.ts';
import type { WrittenFormat } from '../format.ts';
import { encodeAvif } from './write.ts';

export const avif: WrittenFormat = {
  recognises: ({ head }) => hasBrand(head, /avi[fs]/),
  read: readHeif,
  write: encodeAvif,
  spaces: ['rgb'],
  holds: ['alpha'],
  longestSide: 16_384,
  namesColourIn: 'container',
};
