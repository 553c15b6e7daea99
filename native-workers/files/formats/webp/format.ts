import type { WrittenFormat } from '../format.ts';
import { readWebp } from './read.ts';
import { encodeWebp } from './write.ts';

export const webp: WrittenFormat = {
  recognises: ({ head }) => /^RIFF.{4}WEBP/s.test(head),
  read: readWebp,
  write: encodeWebp,
  spaces: ['rgb'],
  holds: ['alpha'],
  longestSide: 16_383,
  prefersLossless: true,
};
