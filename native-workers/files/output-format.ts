import { extname } from 'node:path';
import { EXTENSIONS } from '../../src-shared/photo-info.ts';
import { OUTPUT_FORMATS, type OutputFormat } from '../../src-shared/settings.ts';

/** The format that a file name's extension asks for, in any letter case, if we can write it. */
export function outputFormatOf(path: string): OutputFormat | undefined {
  const extension = extname(path).slice(1).toLowerCase();
  // An MPO promises several pictures, and we write one.
  if (extension === 'mpo') return undefined;
  return OUTPUT_FORMATS.find((format) => EXTENSIONS[format].some((known) => known === extension));
}
