import { readRaw } from '../../decoders/raw.ts';
import type { Format } from '../format.ts';
import { isRaw } from './recognise.ts';

export const raw: Format = {
  recognises: isRaw,
  read: readRaw,
};
