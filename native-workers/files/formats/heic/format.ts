import { hasBrand } from '../../containers/boxes.ts';
import type { Format } from '../format.ts';

export const heic: Format = {
  recognises: ({ head }) => hasBrand(head, /he[iv][cxms]|m[is]f1/),
  read: async (source) => (await import('./read.ts')).readHeif(source),
};
