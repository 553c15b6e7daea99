import type { Format } from '../format.ts';
import { isRaw } from './recognise.ts';

export const raw: Format = {
  recognises: isRaw,
  read: async (...args) => (await import('./read.ts')).readRaw(...args),
};
