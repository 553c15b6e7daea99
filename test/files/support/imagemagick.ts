/** ImageMagick, which reads pixels and makes files with no code in common with ours. */
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { extname } from 'node:path';
import type { Raster } from '../../../src-shared/raster.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { isInstalled } from './installed.ts';

const [PROGRAM, ...SUBCOMMAND] = process.platform === 'win32' ? ['magick', 'mogrify'] : ['mogrify'];

export const hasImageMagick = isInstalled(PROGRAM, '-version');

/** The file's first picture in another format. It works on a copy. */
export function rewritten(path: string, format: string, ...options: string[]): Buffer {
  const name = `copy${extname(path)}`;
  const { root, at } = scratchFolder({ [name]: readFileSync(path) });
  // Some writers leave a BMP's length field wrong.
  const lenient = ['-quiet', '-define', 'bmp:ignore-filesize=true'];
  execFileSync(PROGRAM, [...SUBCOMMAND, ...lenient, ...options, '-format', format, `${name}[0]`], {
    cwd: root,
  });
  return readFileSync(at(`copy.${format}`));
}

const FORMATS = hasImageMagick ? execFileSync(PROGRAM, [...SUBCOMMAND, '-list', 'format']).toString() : '';

/** Whether this build has the codec, as several are optional. */
export const magickCan = (action: 'read' | 'write', format: string): boolean =>
  new RegExp(`^ *${format}\\*? +\\w+ +${action === 'read' ? 'r' : '.w'}`, 'im').test(FORMATS);

/** The stored samples with no colour management, as RGBA or CMYKA. */
export function magickSamples(path: string, space: Raster['space'], bits: 8 | 16): Uint8Array | Uint16Array {
  // HEIF's pixels arrive as YCbCr, and must be converted; all others are only relabelled.
  const colours = /\.(hei[cf]|hif|avif)$/i.test(path)
    ? ['-colorspace', 'sRGB']
    : ['-set', 'colorspace', 'sRGB'];
  const layout = ['-alpha', 'set', '-depth', `${bits}`, '-endian', 'LSB'];
  const integers = ['-define', 'quantum:format=unsigned', ...layout];
  const bytes =
    space === 'cmyk'
      ? rewritten(path, 'cmyka', ...integers)
      : rewritten(path, 'rgba', ...colours, ...integers);
  return bits === 8 ? bytes : new Uint16Array(new Uint8Array(bytes).buffer);
}
