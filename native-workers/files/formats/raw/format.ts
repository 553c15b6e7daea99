import type { Format } from '../format.ts';
import { readRaw } from './read.ts';
import { isRaw } from './recognise.ts';

export const raw: Format = {
  recognises: isRaw,
  read: readRaw,
};
