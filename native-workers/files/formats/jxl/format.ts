import type { WrittenFormat } from '../format.ts';

export const jxl: WrittenFormat = {
  recognises: ({ head }) => /^(\xff\n|\0\0\0\fJXL )/.test(head),
  read: async (source) => (await import('./read.ts')).readJxl(source),
  write: async (encoding) => (await import('./write.ts')).encodeJxl(encoding),
  spaces: ['grey', 'rgb'],
  holds: ['alpha'],
  turnsUpright: true,
};
