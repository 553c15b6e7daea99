/** Reads what the command line's `-o` and the library's `output` mean. */
import { extname } from 'node:path';
import type { Destination } from '../../src-shared/batch.ts';
import { EXTENSIONS, PHOTO_EXTENSIONS } from '../../src-shared/photo-info.ts';
import { OUTPUT_FORMATS, type Settings } from '../../src-shared/settings.ts';
import { endsInSeparator, isFolder } from '../files/disk/paths.ts';
import { outputFormatOf } from '../files/output-format.ts';

/** Images that we neither read nor write. `-o result.psd` is refused, and not taken for a folder. */
const FOREIGN_EXTENSIONS = ['jp2', 'exr', 'psd', 'svg', 'pdf', 'ico', 'tga', 'ppm', 'pgm', 'pnm'];

/** A file if it ends in an image's extension, or else a folder. Throws a RangeError if it cannot be written. */
export async function destinationOf(output: string, format: Settings['format']): Promise<Destination> {
  if (output === '') throw new RangeError('The output is an empty path. Name a file or a folder.');
  const extension = extname(output).slice(1).toLowerCase();
  const looksLikeImage = [...PHOTO_EXTENSIONS, ...FOREIGN_EXTENSIONS].includes(extension);
  if (!looksLikeImage || endsInSeparator(output) || (await isFolder(output))) return { folder: output };

  const named = outputFormatOf(output);
  if (!named) {
    const writable = OUTPUT_FORMATS.map((known) => `.${EXTENSIONS[known][0]}`).join(', ');
    throw new RangeError(`${output}: Plateau does not write .${extension} files. Use one of ${writable}.`);
  }
  if (format !== 'auto' && format !== named) {
    throw new RangeError(
      `${output}: The name asks for ${named}, but the format is set to ${format}. Change either, or leave the format out.`,
    );
  }
  return { file: output };
}
