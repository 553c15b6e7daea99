import type { WrittenFormat } from '../format.ts';

export const webp: WrittenFormat = {
  recognises: ({ head }) => /^RIFF.{4}WEBP/s.test(head),
  read: async (source) => (await import('./read.ts')).readWebp(source),
  write: async (encoding) => (await import('./write.ts')).encodeWebp(encoding),
  spaces: ['rgb'],
  holds: ['alpha'],
  longestSide: 16_383,
};
