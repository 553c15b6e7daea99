import type { Format } from '../format.ts';
import { readGif } from './read.ts';

export const gif: Format = {
  recognises: ({ head }) => /^GIF8[79]a/.test(head),
  read: readGif,
};
