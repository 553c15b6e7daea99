/** The window goes by a photo's extension, since it has not read most of the open photos. */
import { FORMATS, INPUT_FORMATS, type InputFormat } from './formats.ts';
import type { ExportSettings } from './settings.ts';

export function formatByName(name: string): InputFormat | undefined {
  const extension = name.split('.').at(-1)?.toLowerCase() ?? '';
  return INPUT_FORMATS.find((format) => FORMATS[format].extensions.includes(extension));
}

/** In the window, a HEIC's automatic format is JPEG. A TIFF would be several times its size, and lose its gain map. */
export const withJpegForHeic = (name: string, output: ExportSettings): ExportSettings =>
  output.format === 'auto' && formatByName(name) === 'heic' ? { ...output, format: 'jpeg' } : output;
