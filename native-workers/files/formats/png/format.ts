import type { WrittenFormat } from '../format.ts';
import { PNG_SIGNATURE } from './chunks.ts';

export const png: WrittenFormat = {
  recognises: ({ head }) => head.startsWith(PNG_SIGNATURE),
  read: async (source) => (await import('./read.ts')).readPng(source),
  write: async (encoding) => (await import('./write.ts')).encodePng(encoding),
  spaces: ['grey', 'rgb'],
  holds: ['alpha', 'iptc', 'photoshop', 'resolution', 'comments', 'notes'],
  namesColourIn: 'container',
};
