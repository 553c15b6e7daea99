import type { WrittenFormat } from '../format.ts';
import { PNG_SIGNATURE } from './chunks.ts';
import { readPng } from './read.ts';
import { encodePng } from './write.ts';

export const png: WrittenFormat = {
  recognises: ({ head }) => head.startsWith(PNG_SIGNATURE),
  read: readPng,
  write: encodePng,
  spaces: ['grey', 'rgb'],
  holds: ['alpha', 'iptc', 'photoshop', 'resolution', 'comments', 'notes'],
  namesColourIn: 'container',
};
