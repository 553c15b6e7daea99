import { readRaw } from './read.ts';
import type { Format } from '../format.ts';
import { isRaw } from './recognise.ts';

export const raw: Format = {
  recognises: isRaw,
  read: readRaw,
};
