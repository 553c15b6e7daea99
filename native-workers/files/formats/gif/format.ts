import type { Format } from '../format.ts';

export const gif: Format = {
  recognises: ({ head }) => /^GIF8[79]a/.test(head),
  read: async (source) => (await import('./read.ts')).readGif(source),
};
